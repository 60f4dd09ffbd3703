#include "common/screen.h"

#include "base/strings.h"
#include "base/values.h"
#include "content/text/unicode.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>
#include <unistd.h>

namespace hd44780::client {
namespace {

std::string screen_remarks(const Screen& screen) {
    const Controls& controls = screen.image.controls;
    std::vector<std::string> remarks;
    if (screen.is_faulty)
        remarks.emplace_back("module faulty");
    if (!controls.display)
        remarks.emplace_back("display off");
    if (const int level = controls.backlight; level < 100)
        remarks.push_back(level == 0 ? "backlight off" : fmt::format("backlight {}%", level));
    if (controls.colour != Colour{})
        remarks.push_back("colour " + controls.colour.text());
    if (const Cursor& cursor = controls.cursor; cursor.style != CursorStyle::off)
        remarks.push_back(fmt::format("cursor at row {}, column {}", cursor.position.row + 1,
                                      cursor.position.column + 1));
    std::string text;
    for (const std::string& remark : remarks)
        text += (text.empty() ? " " : "; ") + remark;
    return text;
}

/// On a terminal, black on the colour of the light.
std::string tint_of(const Controls& controls) {
    const Colour light = controls.colour;
    if (light == Colour{} || controls.backlight == 0 || ::isatty(STDOUT_FILENO) == 0 ||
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

Position position_in(const nlohmann::json& place) {
    return {place.at("row").get<int>() - 1, place.at("column").get<int>() - 1};
}

} // namespace

Screen Screen::from_reply(const nlohmann::json& reply) {
    Screen screen{.geometry = {reply.at("columns"), reply.at("rows")},
                  .rom = &Rom::named(reply.at("rom").get<std::string>()),
                  .image = {.codes = reply.at("codes").get<std::vector<std::uint8_t>>()},
                  .lines = reply.at("lines").get<std::vector<std::string>>(),
                  .is_faulty = reply.at("state") != "ok"};
    for (const nlohmann::json& drawn : reply.at("drawn")) {
        const std::uint8_t code = screen.image.codes.at(screen.geometry.index(position_in(drawn)));
        screen.image.glyphs.at(screen.geometry.slot_of_code(code).value_or(0)) = drawn.at("dots");
    }
    const nlohmann::json& cursor = reply.at("cursor");
    const auto style = static_cast<CursorStyle>(parse_choice(
        "the cursor", cursor.at("style").get<std::string>(), {"off", "line", "block"}));
    screen.image.controls = {.display = reply.at("display"),
                             .cursor = {style, position_in(cursor)},
                             .backlight = reply.at("backlight"),
                             .colour = Colour::parse(reply.value("color", "white"))};
    return screen;
}

std::string draw_for_terminal(const Screen& screen) {
    std::vector<TerminalRow> rows;
    int width = screen.geometry.columns;
    for (const std::string& line : screen.lines) {
        rows.push_back(for_terminal(line));
        width = std::max(width, rows.back().width);
    }
    std::string rule;
    for (int column = 0; column < width; ++column)
        rule += "─";
    const std::string tint = tint_of(screen.image.controls);
    const char* plain = tint.empty() ? "" : "\x1b[0m";
    std::string drawing = fmt::format("┌{}┐\n", rule);
    for (const TerminalRow& row : rows) {
        const std::string padding(width - row.width, ' ');
        drawing += fmt::format("│{}{}{}{}│\n", tint, row.text, padding, plain);
    }
    return drawing + fmt::format("└{}┘{}\n", rule, screen_remarks(screen));
}

} // namespace hd44780::client
