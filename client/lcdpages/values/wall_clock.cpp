#include "lcdpages/values/wall_clock.h"

#include <array>

namespace hd44780::pages {

std::tm local_time(std::time_t time) {
    ::tzset();
    std::tm parts{};
    ::localtime_r(&time, &parts);
    return parts;
}

std::tm local_time() {
    // std::time() may be a few milliseconds behind, and so still in the last second.
    return local_time(std::chrono::system_clock::to_time_t(std::chrono::system_clock::now()));
}

std::string format_time(const std::tm& time, const std::string& format) {
    std::array<char, 256> text{};
    const std::size_t length = std::strftime(text.data(), text.size(), format.c_str(), &time);
    return {text.data(), length};
}

ClockTicks ClockTicks::now() {
    const Duration into_minute = std::chrono::system_clock::now().time_since_epoch() % 1min;
    return {.full_minute = steady_now() - into_minute + 2 * tick_slack};
}

Time ClockTicks::after(Time time, Duration period) const {
    const Duration into_period = ((time - full_minute) % period + period) % period;
    return time - into_period + period;
}

} // namespace hd44780::pages
