#pragma once

#include "lcdpages/pages/page.h"
#include "lcdpages/values/definition.h"
#include "settings/section.h"

namespace hd44780::pages {

/// Reads the tables headed [[page]], and adds the values that they use to `definitions`. Throws
/// ErrorCode::config.
std::vector<Page> read_pages(const std::vector<Setting>& tables, Definitions& definitions);

} // namespace hd44780::pages
