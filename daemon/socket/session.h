#pragma once

#include "display/display.h"
#include "runtime/connection.h"

namespace hd44780 {

/// The daemon's own line protocol, which docs/socket.md describes.
Protocol native_protocol(Display& display);

} // namespace hd44780
