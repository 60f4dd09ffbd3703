#pragma once

#include "base/clock.h"

namespace hd44780::sim {

/// The link between a Raspberry Pi 5 and its pins, as older kernels leave it: it sleeps when it is
/// idle, and writes that are made while it wakes then leave in a rush.
class WriteQueue {
public:
    /// When a write or a read that is made at `now` reaches the pins.
    Time arrival(Time now) {
        constexpr Duration sleeps_after = 32us;
        constexpr Duration wakes_in = 5us; // Not a published figure: enough to swallow any pulse.
        if (now > last_ + sleeps_after)
            last_ = now + wakes_in;
        else
            last_ = std::max(now, last_ + 50ns);
        return last_;
    }

private:
    Time last_;
};

} // namespace hd44780::sim
