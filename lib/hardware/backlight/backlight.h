#pragma once

#include "base/clock.h"
#include "screen/light.h"

#include <algorithm>
#include <cstdint>

namespace hd44780 {

class Backlight {
public:
    virtual ~Backlight() = default;
    virtual void set(int percent) = 0;
    /// Whether the last set() has been carried out, which takes time if another process does it.
    /// Waits for at most `patience`. Throws if it failed, or is overdue.
    virtual bool confirm(Duration /*patience*/) { return true; }
    /// For the next set(), where the light has colours.
    virtual void choose_colour(Colour /*colour*/) {}
    /// Whether it can lose its setting, and so is set again at every check. That must not show.
    virtual bool is_forgetful() const { return false; }
};

/// A percentage as a level from 0 to `full`. Only 0% is dark, however coarse the scale.
constexpr std::int64_t backlight_level(int percent, std::int64_t full, bool active_low) {
    const std::int64_t lit =
        percent == 0 ? 0 : std::max<std::int64_t>(1, (full * percent + 50) / 100);
    return active_low ? full - lit : lit;
}

} // namespace hd44780
