#pragma once

#include "backlight/backlight.h"
#include "i2c/backpack_bus.h"

namespace hd44780 {

/// A backlight switched by a pin of the backpack, whose bus must outlive it: on or off.
class BackpackBacklight final : public Backlight {
public:
    BackpackBacklight(BackpackBus& bus, bool active_low) : bus_(bus), active_low_(active_low) {}
    void set(int percent) override {
        bus_.set_backlight_pin(backlight_level(percent, 1, active_low_) != 0);
    }

private:
    BackpackBus& bus_;
    bool active_low_;
};

} // namespace hd44780
