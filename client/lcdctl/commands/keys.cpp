// The commands of keys and menus.

#include "base/limits.h"
#include "base/strings.h"
#include "lcdctl/commands.h"
#include "lcdctl/stream.h"

#include <poll.h>

#include <algorithm>

namespace hd44780::client {
namespace {

/// A question that nobody can see or answer would wait in silence.
nlohmann::json put_question(const Invocation& invocation, const Request& request) {
    const std::string line = format_request(request);
    Link link(invocation.target);
    link.sync();
    const nlohmann::json status = link.ask("status");
    if (const std::string fault = status.value("keys_error", ""); !fault.empty())
        fmt::print(stderr, "lcdctl: the keys do not work: {}\n", printable(fault));
    else if (status.value("keys", nlohmann::json()).empty() && status.at("simulated") == false)
        fmt::print(stderr, "lcdctl: no keys are configured, so only lcdctl press can answer\n");
    link.wait_for_ever();
    return link.ask(line);
}

} // namespace

void print_keys(const Invocation& invocation) {
    Link link(invocation.target);
    link.send("keys");
    link.receive();
    link.wait_for_ever();
    while (std::fflush(stdout) == 0) {
        // So that `lcdctl keys | head -n 1` ends without a second key.
        std::array<pollfd, 2> ends{{{link.descriptor(), POLLIN, 0}, {STDOUT_FILENO, 0, 0}}};
        if (!link.has_line() && ::poll(ends.data(), ends.size(), -1) > 0 && ends[1].revents != 0)
            return;
        const auto event = nlohmann::json::parse(link.receive());
        const auto& action = event.at("action");
        if (invocation.flag("json"))
            fmt::print("{}\n", event.dump());
        else if (action == "press" || (action == "repeat" && invocation.flag("repeat")))
            fmt::print("{}\n", printable(event.at("key").get<std::string>()));
    }
    throw os_error(ErrorCode::failed, "write to standard output");
}

void run_menu(const Invocation& invocation) {
    Request request = invocation.for_daemon();
    if (request.arguments.empty()) {
        if (::isatty(STDIN_FILENO) != 0)
            throw Error(ErrorCode::syntax,
                        "menu needs items, as arguments or as lines from a pipe");
        std::string input = read_input(limits::line_bytes);
        std::ranges::replace(input, '\r', '\n');
        for (const std::string_view line : split(input, '\n')) {
            if (!trim(line).empty())
                request.arguments.emplace_back(line);
        }
        if (request.arguments.empty())
            throw Error(ErrorCode::invalid, "standard input has no items");
    }
    const std::size_t index = put_question(invocation, request).at("index");
    // A script gets back the very bytes that it gave, and a terminal nothing that could control it.
    const std::string item = text_of(request, request.arguments.at(index - 1));
    if (invocation.flag("index"))
        fmt::print("{}\n", index);
    else if (::isatty(STDOUT_FILENO) != 0)
        fmt::print("{}\n", printable(item));
    else
        fmt::print("{}\n", item);
}

void run_ask(const Invocation& invocation) {
    if (trim(invocation.request.text).empty())
        throw Error(ErrorCode::syntax, "ask needs a question");
    const bool for_value =
        std::ranges::any_of(std::array{"number", "slider", "text", "masked", "ip"},
                            [&](const char* name) { return invocation.flag(name); });
    try {
        const std::string answer = put_question(invocation, invocation.request).at("value");
        fmt::print("{}\n", answer);
        if (for_value || answer == "yes")
            return;
    } catch (const Error& error) {
        if (error.code() == ErrorCode::cancelled && !for_value)
            fmt::print("no\n");
        throw;
    }
    throw AlreadyReported(ErrorCode::cancelled);
}

} // namespace hd44780::client
