#pragma once

#include "display/operation.h"
#include "display/operations/reader.h"

namespace hd44780 {

// The handlers of `backlight` and `night`.
Operation set_backlight(const Reader& in);
Operation set_night(const Reader& in);

/// A layer's option `backlight`. Nothing, for none.
std::optional<int> parse_layer_level(std::string_view text);

} // namespace hd44780
