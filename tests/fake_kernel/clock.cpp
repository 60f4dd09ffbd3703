// Loaded with LD_PRELOAD, this makes CLOCK_MONOTONIC blind to the machine's speed and load, for
// tests of what the daemon measures. Each thread has its own clock:
//  - reading it takes one tick, and all other work takes no time;
//  - a sleep takes exactly as long as was asked;
//  - after a wait for anything else, it has caught up with the real clock.
// It is never ahead of the real clock.

#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <ctime>

namespace fake {
namespace {

using std::chrono::nanoseconds;

// A GPIO call reads the clock a few times, so it takes about as long as on a small board.
constexpr nanoseconds tick{500};

thread_local nanoseconds modelled_time;
thread_local long known_waits = -1;

nanoseconds to_duration(const timespec& time) {
    return std::chrono::seconds(time.tv_sec) + nanoseconds(time.tv_nsec);
}

timespec to_timespec(nanoseconds time) {
    const auto whole = std::chrono::floor<std::chrono::seconds>(time);
    return {.tv_sec = static_cast<time_t>(whole.count()),
            .tv_nsec = static_cast<long>((time - whole).count())};
}

/// How often this thread has blocked. Losing the processor to another thread does not count.
long count_waits() {
    rusage usage{};
    ::getrusage(RUSAGE_THREAD, &usage);
    return usage.ru_nvcsw;
}

} // namespace

// The labels give these the C library's names, without clashing with its declarations.
int fake_clock_gettime(clockid_t clock, timespec* time) __asm__("clock_gettime");
int fake_nanosleep(const timespec* length, timespec* left) __asm__("nanosleep");

int fake_clock_gettime(clockid_t clock, timespec* time) {
    const int result = static_cast<int>(::syscall(SYS_clock_gettime, clock, time));
    if (result < 0 || clock != CLOCK_MONOTONIC)
        return result;
    const nanoseconds real_time = to_duration(*time);
    const long waits = count_waits();
    if (waits == known_waits)
        modelled_time = std::min(modelled_time + tick, real_time);
    else
        modelled_time = real_time;
    known_waits = waits;
    *time = to_timespec(modelled_time);
    return 0;
}

int fake_nanosleep(const timespec* length, timespec* left) {
    const nanoseconds asked = to_duration(*length);
    const int result = static_cast<int>(::syscall(SYS_nanosleep, length, left));
    if (result == 0) {
        modelled_time += asked;
        known_waits = count_waits();
    }
    return result;
}

} // namespace fake
