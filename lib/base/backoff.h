#pragma once

#include "base/clock.h"

#include <algorithm>

namespace hd44780 {

/// The delays between attempts at something that keeps failing: from 100 ms, doubling.
class Backoff {
public:
    Backoff() = default;
    explicit Backoff(Duration longest) : longest_(longest) {}

    Duration next() {
        delay_ = std::clamp<Duration>(delay_ * 2, 100ms, longest_);
        return delay_;
    }
    /// It worked.
    void reset() { delay_ = {}; }
    /// Whether it has failed since it last worked.
    bool is_failing() const { return delay_ > 0ns; }

private:
    Duration longest_ = 4s;
    Duration delay_{};
};

} // namespace hd44780
