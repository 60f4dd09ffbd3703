#pragma once

#include "display/operation.h"
#include "display/operations/reader.h"

namespace hd44780 {

/// The handler of `backlight`.
Operation set_backlight(const Reader& in);

} // namespace hd44780
