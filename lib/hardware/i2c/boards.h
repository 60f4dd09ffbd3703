#pragma once

#include "hardware/i2c/expander.h"
#include "screen/light.h"

#include <vector>

namespace hd44780 {

/// Which of an expander's pins, P0 to P7, goes where. The defaults are the common backpack's.
struct BackpackPins {
    int rs = 0;
    std::optional<int> rw = 1;
    int e = 2;
    std::optional<int> e2;
    std::optional<int> backlight = 3;
    std::array<int, 4> data{4, 5, 6, 7}; ///< D4-D7.
    bool operator==(const BackpackPins&) const = default;
};

/// A way that modules are sold with I2C. The configuration may override all but the chip.
struct I2cBoard {
    std::string_view name;
    std::string_view description;
    int address;
    std::string_view addresses; ///< Where it can be, for a user who hears that nothing answers.
    MakeExpander*
        expander; ///< Null for a controller with I2C of its own, which has the board's name.
    BackpackPins pins;
    bool active_low;
    bool read;
    LightAbilities light;
};

/// The first is the usual one.
const std::vector<I2cBoard>& i2c_boards();
/// Throws ErrorCode::invalid.
const I2cBoard& find_i2c_board(std::string_view name);

struct BackpackWiring {
    int bus = 1;
    int address = 0x27;
    BackpackPins pins;
    bool read = false;
    std::optional<int> speed_khz; ///< Of the bus. Measured if it is not given.
    /// Whether a low level on the backlight's pin lights it, if the configuration says.
    std::optional<bool> active_low;
    const I2cBoard* board = &i2c_boards().front();
    bool operator==(const BackpackWiring&) const = default;
};

/// As i2cdetect, datasheets and assemblers spell it: 0x3f, 3F, 3Fh or $3f. Digits alone are
/// decimal. Throws ErrorCode::invalid.
int parse_i2c_address(std::string_view given);

} // namespace hd44780
