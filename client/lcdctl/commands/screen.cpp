// The commands that draw the screen.

#include "base/strings.h"
#include "common/screenshot.h"
#include "lcdctl/commands.h"
#include "lcdctl/output.h"
#include "lcdctl/terminal_keys.h"

namespace hd44780::client {
namespace {

std::string describe_event(const nlohmann::json& event) {
    const auto text = [](const nlohmann::json& member) { return member.get<std::string>(); };
    if (event.contains("covered"))
        return event.at("covered") == true ? "covered" : "uncovered";
    if (event.contains("set"))
        return fmt::format("set {} {}", text(event.at("set").at("name")),
                           text(event.at("set").at("text")));
    if (event.contains("removed"))
        return "removed " + text(event.at("removed"));
    if (event.contains("layer"))
        return text(event.at("notice")) + ' ' + text(event.at("layer"));
    return text(event.at("notice"));
}

[[noreturn]] void watch_events(const Invocation& invocation) {
    Link link(invocation.target);
    link.send(format_request(invocation.for_daemon()));
    link.receive();
    link.wait_for_ever();
    for (;;) {
        flush_output();
        const auto event = nlohmann::json::parse(link.receive());
        if (invocation.flag("json"))
            fmt::print("{}\n", event.dump());
        else
            fmt::print("{}\n", printable(describe_event(event)));
    }
}

} // namespace

void show_screen(const Invocation& invocation) {
    const auto screen = Link(invocation.target).ask("show");
    const auto png = invocation.request.option("png");
    if (png)
        write_screenshot({Screen::from_reply(screen)}, std::string(*png));
    if (invocation.flag("json"))
        fmt::print("{}\n", screen.dump());
    else if (!png)
        fmt::print("{}", draw_for_terminal(Screen::from_reply(screen)));
}

void watch_screen(const Invocation& invocation) {
    if (invocation.request.option("layer") || invocation.flag("values") ||
        invocation.flag("notices"))
        watch_events(invocation);
    Link link(invocation.target);
    link.send("watch\nshow");
    link.receive();
    link.wait_for_ever();
    const bool in_place = ::isatty(STDOUT_FILENO) != 0;
    std::string erase_last;
    std::optional<TerminalKeys> keys;
    if (!invocation.flag("json") && TerminalKeys::are_possible()) {
        keys.emplace(invocation.target);
        fmt::print(
            "The arrow keys, Enter and Esc act as the display's keys. Press Ctrl-C to quit.\n");
    }
    for (;;) {
        flush_output();
        if (keys)
            keys->serve_until_news(link);
        const auto screen = nlohmann::json::parse(link.receive());
        if (invocation.flag("json"))
            fmt::print("{}\n", screen.dump());
        else
            fmt::print("{}{}", erase_last, draw_for_terminal(Screen::from_reply(screen)));
        if (in_place)
            erase_last = fmt::format("\x1b[{}F\x1b[J", screen.at("rows").get<int>() + 2);
    }
}

} // namespace hd44780::client
