#pragma once

#include "display/backend.h"

namespace hd44780 {

/// Does a request of VerbKind::action.
void perform_action(const Request& request, const Backend& backend);

} // namespace hd44780
