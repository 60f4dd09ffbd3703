#pragma once

#include "display.h"
#include "protocol/request.h"

namespace hd44780 {

/// Checks a request of VerbKind::change, and returns the operation that it asks for.
Operation prepare_change(const Request& request, const Geometry& geometry);

} // namespace hd44780
