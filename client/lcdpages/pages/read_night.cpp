#include "lcdpages/pages/read_night.h"

#include "base/strings.h"
#include "base/values.h"
#include "lcdpages/file/keys.h"

namespace hd44780::pages {
namespace {

bool is_one_or_two_digits(std::string_view text) {
    return !text.empty() && text.size() <= 2 && text.find_first_not_of("0123456789") == text.npos;
}

std::chrono::minutes time_of_day_in(const Setting& setting) {
    const std::string text = setting.text();
    const auto parts = split(trim(text), ':');
    if (parts.size() == 2 && is_one_or_two_digits(parts[0]) && is_one_or_two_digits(parts[1]) &&
        parts[1].size() == 2) {
        const std::chrono::hours hours(parse_integer("", parts[0], 0, 99));
        const std::chrono::minutes minutes(parse_integer("", parts[1], 0, 99));
        if (minutes < 1h && hours + minutes <= 24h)
            return (hours + minutes) % 24h;
    }
    setting.fail(
        fmt::format("must be a time on the 24-hour clock, such as \"22:30\", not {}", quote(text)));
}

} // namespace

Night read_night(const Setting& table) {
    const Section section(table, {"from", "to", "backlight"});
    const Setting to = section.require("to", "when it ends, such as \"07:00\"");
    const Setting from = section.require("from", "when it starts, such as \"22:30\"");
    Night night{.from = time_of_day_in(from), .to = time_of_day_in(to)};
    if (night.from == night.to)
        to.fail("is the same as from");
    if (const auto backlight = section.find("backlight"))
        night.backlight = light_level_in(*backlight);
    return night;
}

} // namespace hd44780::pages
