#pragma once

#include "display/display.h"
#include "protocol/request.h"

#include <nlohmann/json.hpp>

namespace hd44780 {

/// The reply to a verb of VerbKind::query. Its strings are safe on a protocol line and on D-Bus.
nlohmann::json answer_query(const Request& request, Display& display);

} // namespace hd44780
