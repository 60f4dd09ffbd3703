#pragma once

#include "lcdctl/setup/steps.h"

/// The I2C part of an LCDd.conf. Many files are wrong about their board, since they were written
/// for a patched LCDd or copied from somebody else. So the board that is there has the last word.
namespace hd44780::client {

/// What LCDd does with the light's pin while the light is meant to be on.
enum class LcddLight {
    unknown,     ///< The file says nothing that could have worked.
    lit_by_high, ///< Backlight=yes and BacklightInvert=yes.
    lit_by_low,  ///< Backlight=yes alone.
    left_high,   ///< Without Backlight=yes, it never switches the pin.
    left_low,    ///< i2c_line_BL is 0, so nothing raises the light's pin.
};

struct LcddI2c {
    const I2cBoard* board = nullptr; ///< The one with `pins`, or else the first of its kind.
    BackpackPins pins;
    bool has_masks = false;
    int bus = 0; ///< LCDd's default, unless `has_bus`.
    bool has_bus = false;
    std::optional<int> address;
    LcddLight light = LcddLight::unknown;
};

/// Gives the draft its wiring, and tells the user where that differs from the file. If no board
/// answers, it warns and goes by the file.
void check_against_board(const LcddI2c& file, const SetupOptions& options, DraftConfig& draft);

} // namespace hd44780::client
