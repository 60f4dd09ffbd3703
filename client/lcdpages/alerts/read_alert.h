#pragma once

#include "lcdpages/actions/kinds.h"
#include "lcdpages/alerts/alert.h"

namespace hd44780::pages {

/// Reads one [[alert]], and adds the values that it uses to `scope`. Throws
/// ErrorCode::config.
Alert read_alert(const Setting& table, ActionScope& scope);

} // namespace hd44780::pages
