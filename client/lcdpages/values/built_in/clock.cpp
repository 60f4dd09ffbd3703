#include "lcdpages/values/built_in.h"
#include "lcdpages/values/wall_clock.h"

namespace hd44780::pages {
namespace {

bool shows_seconds(const std::string& format) {
    std::tm time = local_time();
    time.tm_sec = 0;
    const std::string at_full_minute = format_time(time, format);
    time.tm_sec = 1;
    return format_time(time, format) != at_full_minute;
}

Source clock_source(const std::string& format) {
    const auto read = [format] { return Reading{.text = format_time(local_time(), format)}; };
    // Minutes are read more often than they change, since the clock may be set.
    const Duration every = shows_seconds(format) ? 1s : 5s;
    return read_at_once(read, {.every = every, .type = Source::Type::text, .follows_clock = true});
}

Source time_source(const std::string& format) {
    return clock_source(format.empty() ? "%H:%M" : format);
}

Source date_source(const std::string& format) {
    return clock_source(format.empty() ? "%Y-%m-%d" : format);
}

} // namespace

extern const BuiltIn time_value{
    .name = "time",
    .source = time_source,
    .arguments = [] { return std::vector<std::string>{"%H:%M:%S"}; },
};

extern const BuiltIn date_value{
    .name = "date",
    .source = date_source,
    .arguments = [] { return std::vector<std::string>{"%a %-d %b"}; },
};

} // namespace hd44780::pages
