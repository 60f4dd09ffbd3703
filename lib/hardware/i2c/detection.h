#pragma once

#include "hardware/i2c/boards.h"

/// Finding out what is on an I2C bus, without harm to it.
namespace hd44780 {

/// The way to ask for an address that writes no byte. 0x3e and the lights are only addressed, since
/// reading an AiP31068 can hang it until its power is cycled.
ProbeTransfer harmless_probe(int address);

/// The addresses that a module or its backpack can have: any, or one like `board`.
std::vector<int> module_addresses(const I2cBoard* board = nullptr);

std::vector<const I2cBoard*> boards_with(ProbeSignature signature);

/// What reading alone tells of a chip.
enum class Appearance {
    port,      ///< Pins that stay as they are, some of them low.
    idle_port, ///< All its pins are high: nothing shows that a module is on them.
    registers, ///< Its answer changes, so it is no PCF8574.
};

/// It writes nothing. Only for an address whose harmless_probe() is a read.
Appearance appearance_of(I2cPort& port);

struct Detection {
    /// The boards that it may be, the likeliest first. None, if it behaves like none.
    std::vector<const I2cBoard*> boards;
    /// The first is right, or else does no harm. An MCP's pins drive hard, so its map is no guess
    /// to make.
    bool may_assume = false;
    bool active_low = false;
    bool light_is_sure = true; ///< A FET that is lit by high reads like a PNP that is lit by low.
    std::uint8_t pins = 0;     ///< What a PCF8574's pins read while all were set high.
};

/// This writes, so it is only for an address that the user has named or confirmed. It never drives
/// a pin that the module may be driving. The module must be initialised afterwards.
Detection detect(I2cPort& port, int address);

/// For a PCF8574 with a map that no board has: its pins while all are set high. This writes too.
std::uint8_t pins_when_all_high(I2cPort& port);

} // namespace hd44780
