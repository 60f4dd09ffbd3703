// The commands that draw the screen.

#include "base/strings.h"
#include "content/text/unicode.h"
#include "lcdctl/commands.h"
#include "lcdctl/screenshot.h"
#include "lcdctl/terminal_keys.h"
#include "screen/light.h"

namespace hd44780::client {
namespace {

std::string screen_remarks(const nlohmann::json& screen) {
    std::vector<std::string> remarks;
    if (screen.at("state") != "ok")
        remarks.emplace_back("module faulty");
    if (screen.at("display") == false)
        remarks.emplace_back("display off");
    if (const int level = screen.at("backlight"); level < 100)
        remarks.push_back(level == 0 ? "backlight off" : fmt::format("backlight {}%", level));
    if (const std::string colour = screen.value("color", Colour{}.text());
        colour != Colour{}.text())
        remarks.push_back("colour " + printable(colour));
    if (const auto& cursor = screen.at("cursor"); cursor.at("style") != "off")
        remarks.push_back(fmt::format("cursor at row {}, column {}", cursor.at("row").get<int>(),
                                      cursor.at("column").get<int>()));
    std::string text;
    for (const std::string& remark : remarks)
        text += (text.empty() ? " " : "; ") + remark;
    return text;
}

/// On a terminal, black on the colour of the light.
std::string tint_of(const nlohmann::json& screen) {
    const Colour light = Colour::parse(screen.value("color", "white"));
    if (light == Colour{} || screen.at("backlight") == 0 || ::isatty(STDOUT_FILENO) == 0 ||
        std::getenv("NO_COLOR") != nullptr)
        return "";
    const auto pale = [](int level) { return 64 + level * 3 / 4; };
    return fmt::format("\x1b[30;48;2;{};{};{}m", pale(light.red), pale(light.green),
                       pale(light.blue));
}

struct TerminalRow {
    std::string text;
    int width = 0;
};

/// A terminal draws some characters two columns wide. They get a narrow form if there is one, or
/// else the room of a later blank, so that the frame stays in line.
TerminalRow for_terminal(const std::string& line) {
    std::u32string characters;
    int excess = 0;
    int width = 0;
    for (const char32_t cell : decode_utf8(printable(line))) {
        const char32_t character = half_width_form(cell);
        if (character == U' ' && excess > 0 && characters.ends_with(U' ')) {
            --excess;
            continue;
        }
        characters += character;
        excess += terminal_width(character) - 1;
        width += terminal_width(character);
    }
    if (excess > 0 && characters.ends_with(U' ')) {
        characters.pop_back();
        --width;
    }
    return {encode_utf8(characters), width};
}

std::string draw_screen(const nlohmann::json& screen) {
    std::vector<TerminalRow> rows;
    int width = screen.at("columns");
    for (const auto& line : screen.at("lines")) {
        rows.push_back(for_terminal(line));
        width = std::max(width, rows.back().width);
    }
    std::string rule;
    for (int column = 0; column < width; ++column)
        rule += "─";
    const std::string tint = tint_of(screen);
    const char* plain = tint.empty() ? "" : "\x1b[0m";
    std::string drawing = fmt::format("┌{}┐\n", rule);
    for (const TerminalRow& row : rows) {
        const std::string padding(width - row.width, ' ');
        drawing += fmt::format("│{}{}{}{}│\n", tint, row.text, padding, plain);
    }
    return drawing + fmt::format("└{}┘{}\n", rule, screen_remarks(screen));
}

[[noreturn]] void watch_events(const Invocation& invocation) {
    const auto in_words = [](const nlohmann::json& event) -> std::string {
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
    };
    Link link(invocation.target);
    link.send(format_request(invocation.for_daemon()));
    link.receive();
    link.wait_for_ever();
    while (std::fflush(stdout) == 0) {
        const auto event = nlohmann::json::parse(link.receive());
        if (invocation.flag("json"))
            fmt::print("{}\n", event.dump());
        else
            fmt::print("{}\n", printable(in_words(event)));
    }
    throw os_error(ErrorCode::failed, "write to standard output");
}

} // namespace

void show_screen(const Invocation& invocation) {
    const auto screen = Link(invocation.target).ask("show");
    const auto png = invocation.request.option("png");
    if (png)
        write_screenshot(screen, std::string(*png));
    if (invocation.flag("json"))
        fmt::print("{}\n", screen.dump());
    else if (!png)
        fmt::print("{}", draw_screen(screen));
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
        fmt::print("The arrows, Enter and Esc are the display's keys. Ctrl-C ends.\n");
    }
    while (std::fflush(stdout) == 0) {
        if (keys)
            keys->serve_until_news(link);
        const auto screen = nlohmann::json::parse(link.receive());
        if (invocation.flag("json"))
            fmt::print("{}\n", screen.dump());
        else
            fmt::print("{}{}", erase_last, draw_screen(screen));
        if (in_place)
            erase_last = fmt::format("\x1b[{}F\x1b[J", screen.at("rows").get<int>() + 2);
    }
    throw os_error(ErrorCode::failed, "write to standard output");
}

} // namespace hd44780::client
