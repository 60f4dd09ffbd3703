#include "lcdproc/screen_options.h"

#include "base/error.h"

#include <algorithm>

namespace hd44780::lcdproc {
namespace {

template <typename Enum>
std::optional<Enum> find_word(std::string_view word,
                              std::initializer_list<std::string_view> in_order) {
    const auto* found = std::ranges::find(in_order, word);
    return found == in_order.end() ? std::nullopt
                                   : std::optional(static_cast<Enum>(found - in_order.begin()));
}

Priority parse_priority(const std::string& word) {
    if (const int number = leading_number(word); number > 0)
        return number <= 64   ? Priority::foreground
               : number < 192 ? Priority::info
                              : Priority::background;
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
    return find_word<int>(name, {"name", "wid", "hgt", "priority", "duration", "timeout",
                                 "heartbeat", "backlight", "cursor", "cursor_x", "cursor_y"})
        .has_value();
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
        screen.cursor.style = value == "on"
                                  ? CursorStyle::line
                                  : find_word<CursorStyle>(value, {"off", "under", "block"})
                                        .value_or(screen.cursor.style);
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
