#pragma once

#include "display/panel/panel.h"
#include "runtime/server/connection.h"

namespace hd44780 {

/// The daemon's own line protocol, which docs/socket.md describes.
Protocol native_protocol(Display& display, Panel& panel);

} // namespace hd44780
