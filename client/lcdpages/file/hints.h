#pragma once

#include "settings/section.h"

namespace hd44780::pages {

/// What lets a message about the pages file at `path` suggest the key or heading that was meant.
SettingsFile hints_for(const std::string& path);

} // namespace hd44780::pages
