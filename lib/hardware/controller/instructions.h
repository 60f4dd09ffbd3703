#pragma once

#include "base/clock.h"

#include <cstdint>

/// The HD44780 instruction set, named as its datasheet names it.
namespace hd44780::instruction {

constexpr std::uint8_t flag(bool set, unsigned bit) {
    return static_cast<std::uint8_t>(set ? 1U << bit : 0);
}

constexpr std::uint8_t clear_display = 0x01;
constexpr std::uint8_t return_home = 0x02;

// Each of these three is followed by the flags that it takes.
constexpr std::uint8_t entry_mode = 0x04;
constexpr std::uint8_t increment = 0x02;

constexpr std::uint8_t display_control = 0x08;
constexpr std::uint8_t display_on = 0x04;
constexpr std::uint8_t cursor_on = 0x02;
constexpr std::uint8_t blink_on = 0x01;

constexpr std::uint8_t cursor_or_display_shift = 0x10;
constexpr std::uint8_t shift_display = 0x08;
constexpr std::uint8_t shift_right = 0x04;

constexpr std::uint8_t function_set(bool eight_bit, bool two_lines, bool tall_font) {
    return 0x20 | flag(eight_bit, 4) | flag(two_lines, 3) | flag(tall_font, 2);
}

constexpr std::uint8_t set_cgram_address(unsigned address) {
    return 0x40 | (address & 0x3f);
}

constexpr std::uint8_t set_ddram_address(unsigned address) {
    return 0x80 | (address & 0x7f);
}

constexpr std::uint8_t busy_flag = 0x80;

} // namespace hd44780::instruction

/// How long the controller is busy at its nominal clock: the slowest of the supported modules.
namespace hd44780::execution {

constexpr int nominal_khz = 270;
constexpr Duration instruction = 39us;
constexpr Duration data = 43us;
constexpr Duration clear_or_home = 1530us;
/// The address counter moves one and a half clock periods after the busy flag clears.
constexpr Duration address_update = 6us;
/// After a strobe to a controller whose mode is not known.
constexpr Duration blind_step = 100us;

} // namespace hd44780::execution
