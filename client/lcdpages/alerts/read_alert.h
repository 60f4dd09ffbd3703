#pragma once

#include "lcdpages/alerts/alert.h"
#include "lcdpages/values/definition.h"
#include "settings/section.h"

namespace hd44780::pages {

/// Reads one [[alert]], and adds the values that it uses to `definitions`. Throws
/// ErrorCode::config.
Alert read_alert(const Setting& table, Definitions& definitions);

} // namespace hd44780::pages
