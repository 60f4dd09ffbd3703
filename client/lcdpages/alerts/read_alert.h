#pragma once

#include "lcdpages/alerts/alert.h"
#include "lcdpages/values/source.h"
#include "settings/section.h"

namespace hd44780::pages {

/// Reads one [[alert]], and adds the built-in values that it uses to `sources`. Throws
/// ErrorCode::config.
Alert read_alert(const Setting& table, Sources& sources);

} // namespace hd44780::pages
