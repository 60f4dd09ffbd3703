#pragma once

#include "hardware/backlight/backlight.h"
#include "hardware/i2c/i2c_port.h"

#include <vector>

namespace hd44780 {

/// An LED driver on the module's I2C bus.
struct LightChip {
    /// Sets every register that matters, one a message, and without a flicker if they were right.
    /// The colour is already dimmed. Only `first` may reset the chip.
    using Show = void(I2cPort& port, Colour levels, bool first, Clock& clock);

    std::string_view name;
    std::vector<int> addresses; ///< The first is the default.
    bool colours;
    Show* show;
};

const std::vector<LightChip>& light_chips();

class ChipBacklight final : public Backlight {
public:
    ChipBacklight(const LightChip& chip, std::unique_ptr<I2cPort> port, Clock& clock)
        : chip_(chip), port_(std::move(port)), clock_(clock) {}

    void choose_colour(Colour colour) override { colour_ = colour; }
    void set(int percent) override;
    bool is_forgetful() const override { return true; }

private:
    const LightChip& chip_;
    std::unique_ptr<I2cPort> port_;
    Clock& clock_;
    Colour colour_;
    bool first_ = true;
};

} // namespace hd44780
