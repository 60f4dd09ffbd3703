#pragma once

#include "display/panel/panel.h"

namespace hd44780 {

/// Does a request of VerbKind::action.
void perform_action(const Request& request, Panel& panel);

} // namespace hd44780
