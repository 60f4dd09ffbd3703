#include "lcdpages/values/built_in/clock.h"

#include "lcdpages/values/built_in.h"

#include <array>

namespace hd44780::pages {
namespace {

Source clock_source(const std::string& format) {
    const auto read = [format] {
        const std::tm now = local_time();
        std::array<char, 256> text{};
        const std::size_t length = std::strftime(text.data(), text.size(), format.c_str(), &now);
        return Reading{.text = std::string(text.data(), length)};
    };
    return read_at_once(read, {.every = 0s, .type = Source::Type::text});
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

std::tm local_time() {
    // std::time() may be a few milliseconds behind, and so still in the last second.
    const std::time_t now = std::chrono::system_clock::to_time_t(std::chrono::system_clock::now());
    ::tzset();
    std::tm parts{};
    ::localtime_r(&now, &parts);
    return parts;
}

} // namespace hd44780::pages
