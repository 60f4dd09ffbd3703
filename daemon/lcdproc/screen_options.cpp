#include "lcdproc/screen_options.h"

#include "base/error.h"

#include <algorithm>
#include <array>

namespace hd44780::lcdproc {
namespace {

/// `in_order` has a word for each enumerator.
template <typename Enum>
std::optional<Enum> find_word(std::string_view word,
                              std::initializer_list<std::string_view> in_order) {
    const auto* found = std::ranges::find(in_order, word);
    if (found == in_order.end())
        return std::nullopt;
    return static_cast<Enum>(found - in_order.begin());
}

/// As a number, a lower priority is more urgent.
Priority priority_of_number(int number) {
    constexpr int last_foreground = 64;
    constexpr int first_background = 192;
    if (number <= last_foreground)
        return Priority::foreground;
    if (number < first_background)
        return Priority::info;
    return Priority::background;
}

std::optional<CursorStyle> find_cursor_style(std::string_view word) {
    if (word == "off")
        return CursorStyle::off;
    if (word == "on" || word == "under")
        return CursorStyle::line;
    if (word == "block")
        return CursorStyle::block;
    return std::nullopt;
}

Priority parse_priority(const std::string& word) {
    if (const int number = leading_number(word); number > 0)
        return priority_of_number(number);
    if (const auto named = find_word<Priority>(
            word, {"hidden", "background", "info", "foreground", "alert", "input"}))
        return *named;
    throw Error(ErrorCode::invalid, "invalid argument at -priority");
}

int cursor_coordinate(const std::string& word, int most) {
    const int number = leading_number(word);
    if (number < 1 || number > most)
        throw Error(ErrorCode::invalid, "Cursor position outside screen");
    return number - 1;
}

} // namespace

bool is_screen_option(std::string_view name) {
    constexpr std::array<std::string_view, 11> options{
        "name",      "wid",       "hgt",    "priority", "duration", "timeout",
        "heartbeat", "backlight", "cursor", "cursor_x", "cursor_y"};
    return std::ranges::count(options, name) > 0;
}

// As in LCDd, a value that makes no sense is often ignored, and not refused.
void set_screen_option(Screen& screen, std::string_view name, const std::string& value,
                       const Geometry& geometry) {
    const int number = leading_number(value);
    if (name == "priority") {
        screen.priority = parse_priority(value);
    } else if (name == "hgt" && number > 0) {
        screen.height = number;
    } else if (name == "duration" && number > 0) {
        screen.duration = number * frame_time;
    } else if (name == "timeout" && number > 0) {
        screen.timeout = number * frame_time;
    } else if (name == "backlight") {
        const auto light = parse_light(value, screen.light);
        if (!light)
            throw Error(ErrorCode::invalid, "unknown backlight mode");
        screen.light = *light;
    } else if (name == "cursor") {
        screen.cursor.style = find_cursor_style(value).value_or(screen.cursor.style);
    } else if (name == "cursor_x") {
        screen.cursor.position.column = cursor_coordinate(value, geometry.columns);
    } else if (name == "cursor_y") {
        screen.cursor.position.row = cursor_coordinate(value, geometry.rows);
    }
}

std::optional<Light> parse_light(std::string_view word, Light current) {
    if (word == "toggle")
        return current == Light::off ? Light::on : Light::off;
    return find_word<Light>(word, {"open", "on", "off", "blink", "flash"});
}

} // namespace hd44780::lcdproc
