#pragma once

#include <algorithm>
#include <chrono>
#include <optional>

namespace hd44780 {

using namespace std::chrono_literals;
using Duration = std::chrono::nanoseconds;
using Time = std::chrono::time_point<std::chrono::steady_clock, Duration>;

inline Time steady_now() {
    return std::chrono::steady_clock::now();
}

class Clock {
public:
    virtual ~Clock() = default;
    virtual Time now() = 0;
    /// Returns at `deadline` or later, never earlier.
    virtual void wait_until(Time deadline) = 0;

    void wait(Duration duration) { wait_until(now() + duration); }
};

/// CLOCK_MONOTONIC. Sleeps, except through waits so short that a sleep would overshoot them.
class SystemClock final : public Clock {
public:
    Time now() override { return steady_now(); }
    void wait_until(Time deadline) override;
};

/// Time that passes only by waiting.
class VirtualClock final : public Clock {
public:
    Time now() override { return now_; }
    void wait_until(Time deadline) override { now_ = std::max(now_, deadline); }

private:
    Time now_{1h};
};

/// Makes `earliest` the earlier of the two, where nothing counts as never.
inline void bring_forward(std::optional<Time>& earliest, std::optional<Time> time) {
    if (time && (!earliest || *time < *earliest))
        earliest = time;
}

inline double in_seconds(Duration duration) {
    return std::chrono::duration<double>(duration).count();
}

inline Duration from_seconds(double seconds) {
    return std::chrono::round<Duration>(std::chrono::duration<double>(seconds));
}

} // namespace hd44780
