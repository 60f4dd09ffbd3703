#pragma once

#include "hardware/backlight/backlight.h"
#include "hardware/gpio/chip_finder.h"

namespace hd44780 {

/// A backlight switched by one GPIO line: on or off.
class GpioBacklight final : public Backlight {
public:
    /// Takes the line at the level for `percent`, so that a restart does not blink.
    GpioBacklight(const FoundLine& line, bool active_low, int percent);
    void set(int percent) override { line_->set(level_for(percent)); }

private:
    unsigned level_for(int percent) const { return backlight_level(percent, 1, active_low_); }

    bool active_low_;
    std::unique_ptr<GpioLines> line_;
};

} // namespace hd44780
