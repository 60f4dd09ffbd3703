#include "base/clock.h"

#include <thread>

namespace hd44780 {

void SystemClock::wait_until(Time deadline) {
    // A sleep wakes 25-75 µs late, which is longer than a byte takes, and costs two switches.
    constexpr Duration shortest_sleep = 200us;
    for (Time time = now(); time < deadline; time = now()) {
        if (deadline - time >= shortest_sleep)
            std::this_thread::sleep_for(deadline - time);
    }
}

} // namespace hd44780
