#pragma once

#include "hardware/i2c/expander.h"
#include "screen/light.h"

#include <array>
#include <optional>
#include <string>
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

/// A pin's bit in the expander's port; 0 for no pin.
constexpr unsigned mask_of(std::optional<int> pin) {
    return pin ? 1U << *pin : 0;
}

/// How a board's chip answers the probes of detection.h.
enum class ProbeSignature {
    none,         ///< No probe tells it, so setup needs --board.
    unreadable,   ///< A read can hang it, so nothing at its address is probed.
    no_registers, ///< Its pins follow each byte. `pins` tells such boards apart.
    one_port,     ///< It has eleven registers.
    two_ports,    ///< It has twice as many.
};

/// A way that modules are sold with I2C, and all that is known of it.
struct I2cBoard {
    std::string_view name;
    std::string_view description;
    int address = 0;
    std::string_view addresses; ///< Where it can be, for a user who hears that nothing answers.
    ProbeSignature signature = ProbeSignature::none;
    std::string_view lcdd_type; ///< LCDd's ConnectionType for it, if there is one.

    // It has one of these two.
    MakeExpander* expander = nullptr;
    std::string_view controller; ///< The name of a dialect with I2C of its own.

    BackpackPins pins;
    bool read = false; ///< Whether the module is read, unless the configuration says.
    std::string_view rom = "A00";
    std::optional<int> contrast; ///< The default percentage, where the controller sets it.

    LightAbilities light;         ///< Of the light on the expander's pins.
    bool active_low = false;      ///< A low level lights that.
    bool polarity_varies = false; ///< It is sold the other way round too.
    bool has_light_chip = false;  ///< One of light_chips() may be beside it on the bus.

    std::vector<std::string> keys; ///< By the bits of Expander::read_keys().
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
