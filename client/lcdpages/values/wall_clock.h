#pragma once

#include "base/clock.h"

#include <ctime>
#include <string>

namespace hd44780::pages {

/// In the zone that the system has now.
std::tm local_time(std::time_t time);
std::tm local_time();

/// `format` is strftime's.
std::string format_time(const std::tm& time, const std::string& format);

/// Where the wall clock's seconds fall on the steady clock. What is done just as they change shares
/// one wake-up.
struct ClockTicks {
    Time full_minute; ///< Just after any one.

    static ClockTicks now();
    /// The first multiple of `period` that is later than `time`.
    Time after(Time time, Duration period = 1s) const;
    Time nearest(Time time, Duration period = 1s) const { return after(time - period / 2, period); }
};

/// Ticks that were worked out at different moments differ by less than this.
constexpr Duration tick_slack = 1ms;

} // namespace hd44780::pages
