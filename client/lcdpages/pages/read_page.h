#pragma once

#include "lcdpages/pages/page.h"
#include "lcdpages/values/source.h"
#include "settings/section.h"

namespace hd44780::pages {

/// Reads one [[page]], and adds the built-in values that it uses to `sources`. Throws
/// ErrorCode::config.
Page read_page(const Setting& table, Sources& sources);

} // namespace hd44780::pages
