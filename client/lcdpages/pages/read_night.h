#pragma once

#include "lcdpages/pages/night.h"
#include "settings/section.h"

namespace hd44780::pages {

/// Reads [night]. Throws ErrorCode::config.
Night read_night(const Setting& table);

} // namespace hd44780::pages
