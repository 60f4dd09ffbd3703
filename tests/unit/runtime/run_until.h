#pragma once

#include "runtime/event_loop.h"

#include <stdexcept>

namespace hd44780 {

/// Runs the loop until `condition` holds. Throws if that takes so long that it never will.
inline void run_until(EventLoop& loop, const std::function<bool()>& condition) {
    const Time deadline = steady_now() + 60s;
    while (!condition()) {
        if (steady_now() > deadline)
            throw std::runtime_error("the condition never held");
        loop.run_once(10ms);
    }
}

} // namespace hd44780
