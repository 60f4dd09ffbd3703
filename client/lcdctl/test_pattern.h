#pragma once

#include "common/link.h"

namespace hd44780::client {

/// Covers the screen with numbered rows, and with signs that tell the ROM.
void send_test_pattern(Link& link, std::string_view ttl);

/// Those signs as each ROM shows them, in the order of Rom::names(). `label` formats its number,
/// from 1, and its name.
std::string draw_rom_choices(std::string (*label)(std::size_t number, std::string_view name));

} // namespace hd44780::client
