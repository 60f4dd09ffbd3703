#pragma once

#include "config/common_keys.h"
#include "hardware/keys/input_wiring.h"
#include "hardware/keys/key_lines.h"

namespace hd44780 {

/// Reads [keys]. `keys` has the plate's already.
void read_keys(const Setting& table, LineReader& lines, KeyWiring& keys);

/// Reads [input].
InputWiring read_input_wiring(const Setting& table);

} // namespace hd44780
