#pragma once

#include "display/operation.h"
#include "protocol/request.h"

namespace hd44780 {

/// Checks a request of VerbKind::change, and returns the operation that it asks for. `holder` is
/// the client, should it ask to hold something.
Operation prepare_change(const Request& request, const Geometry& geometry, Holder holder);

/// Whether a request asks to hold a layer, a notification or a night.
bool asks_to_hold(const Request& request);

} // namespace hd44780
