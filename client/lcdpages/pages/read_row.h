#pragma once

#include "lcdpages/pages/page.h"
#include "lcdpages/values/definition.h"
#include "settings/section.h"

namespace hd44780::pages {

/// Reads one item of `rows`, and adds the values that it uses to `definitions`. Throws
/// ErrorCode::config.
Row read_row(const Setting& setting, Definitions& definitions);

} // namespace hd44780::pages
