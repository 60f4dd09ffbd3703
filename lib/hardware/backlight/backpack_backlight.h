#pragma once

#include "hardware/backlight/backlight.h"
#include "hardware/i2c/backpack_bus.h"

namespace hd44780 {

/// A backlight switched by the pins of a backpack, whose bus must outlive it: on or off.
class BackpackBacklight final : public Backlight {
public:
    BackpackBacklight(BackpackBus& bus, bool active_low) : bus_(bus), active_low_(active_low) {}
    void choose_colour(Colour colour) override { colour_ = colour; }
    void set(int percent) override {
        const auto is_high = [&](int level) { return (percent > 0 && level > 0) != active_low_; };
        bus_.expander().set_red_and_green(is_high(colour_.red), is_high(colour_.green));
        bus_.set_backlight_pin(is_high(colour_.blue));
    }

private:
    BackpackBus& bus_;
    bool active_low_;
    Colour colour_;
};

} // namespace hd44780
