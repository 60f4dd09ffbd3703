#pragma once

#include "hardware/i2c/boards.h"

/// Finding out what is on an I2C bus, without harm to it.
namespace hd44780 {

/// Whether an address is acknowledged. No byte is written. 0x3e and the lights are only addressed,
/// since reading an AiP31068 can hang it until its power is cycled.
bool answers(I2cPort& port, int address);

/// The addresses that a module or its backpack can have.
std::vector<int> module_addresses();

struct Detection {
    /// The boards that it may be, the likeliest first. None, if it behaves like none.
    std::vector<const I2cBoard*> boards;
    /// The first is right, or else does no harm. An MCP's pins drive hard, so its map is no guess
    /// to make.
    bool may_assume = false;
    bool active_low = false;
    bool light_is_sure = true; ///< A FET that is lit by high reads like a PNP that is lit by low.
};

/// This writes, so it is only for an address that the user has named or confirmed. It never drives
/// a pin that the module may be driving. The module must be initialised afterwards.
Detection detect(I2cPort& port, int address);

} // namespace hd44780
