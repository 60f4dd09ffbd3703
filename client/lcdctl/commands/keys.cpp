// lcdctl keys.

#include "base/keys.h"
#include "base/backoff.h"
#include "base/strings.h"
#include "lcdctl/commands.h"
#include "lcdctl/output.h"

#include <poll.h>

#include <algorithm>

namespace hd44780::client {
namespace {

/// Waits until `descriptor` is readable, or for `timeout_ms`. False if nobody reads the output any
/// more, so that `lcdctl keys | head -n 1` ends without a second key.
bool wait_while_read(int descriptor, int timeout_ms) {
    std::array<pollfd, 2> ends{{{descriptor, POLLIN, 0}, {STDOUT_FILENO, 0, 0}}};
    return ::poll(ends.data(), ends.size(), timeout_ms) <= 0 || ends[1].revents == 0;
}

/// The main knob's keys are down and up, unless the user asked for them by their turn.
std::string name_to_print(const nlohmann::json& event, const Request& request) {
    std::string key = event.at("key");
    std::string turn = event.value("turn", "");
    if (meaning_of(key) != Key::other && std::ranges::count(request.arguments, turn) > 0)
        return turn;
    return key;
}

void print_event(const nlohmann::json& event, const Invocation& invocation) {
    const std::string action = event.at("action");
    const std::string name = printable(name_to_print(event, invocation.request));
    if (invocation.flag("json"))
        fmt::print("{}\n", event.dump());
    else if (action == "long")
        fmt::print("{} long\n", name);
    else if (action == "press" || (action == "repeat" && invocation.flag("repeat")))
        fmt::print("{}\n", name);
    flush_output();
}

/// Such a name is no error, since lcdctl press can give any key, and a remote may get it later.
void warn_of_unknown_keys(Link& link, const Request& request) {
    const nlohmann::json status = link.ask("status");
    const std::vector<std::string> keys = status.at("keys");
    if (keys.empty() || !status.value("keys_error", "").empty())
        return;
    for (const std::string& name : request.arguments) {
        const auto is_meant = [&](const std::string& key) {
            const bool is_turn = name == "clockwise" || name == "anticlockwise";
            return key == lowercase(name) || key.starts_with(name + '.') ||
                   (is_turn && key == "down");
        };
        if (std::ranges::none_of(keys, is_meant))
            warn(fmt::format("no key is named {}{}", quote(name),
                             suggestion(name, {keys.begin(), keys.end()})));
    }
}

/// Returns when nobody reads the output any more.
void print_events(Link& link, const Invocation& invocation, Backoff& backoff) {
    if (!invocation.request.arguments.empty())
        warn_of_unknown_keys(link, invocation.request);
    link.send(format_request(invocation.for_daemon()));
    link.receive();
    backoff.reset();
    link.wait_for_ever();
    while (link.has_line() || wait_while_read(link.descriptor(), -1))
        print_event(nlohmann::json::parse(link.receive()), invocation);
}

} // namespace

void print_keys(const Invocation& invocation) {
    for (Backoff backoff;;) {
        std::optional<Link> link;
        try {
            link.emplace(invocation.target);
            return print_events(*link, invocation, backoff);
        } catch (const Error& error) {
            if (error.code() != ErrorCode::device || !invocation.flag("follow"))
                throw;
            if (!backoff.is_failing())
                warn(fmt::format("waiting, since {}", error.what()));
        }
        // Connecting may start a daemon that cannot run, so only an absent one is tried often.
        Duration delay = backoff.next();
        if (!link)
            delay = std::min<Duration>(delay, 200ms);
        if (!wait_while_read(-1, static_cast<int>(delay / 1ms)))
            return;
    }
}

} // namespace hd44780::client
