#pragma once

#include "hardware/simulator/chip.h"

namespace hd44780::sim {

/// What a chip's ROM shows for a code, or 0 if that is not modelled. These tables are kept apart
/// from those that choose the codes, so that a slip in one shows up against the other.
char32_t rom_character(const Chip& chip, std::uint8_t code);

} // namespace hd44780::sim
