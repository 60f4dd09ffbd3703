#pragma once

#include "display/backend.h"
#include "runtime/server/connection.h"

namespace hd44780 {

/// The daemon's own line protocol, which docs/socket.md describes.
Protocol native_protocol(const Backend& backend);

} // namespace hd44780
