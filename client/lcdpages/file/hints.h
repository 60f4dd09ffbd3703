#pragma once

#include "settings/section.h"

namespace hd44780::pages {

/// What lets a message about the pages file at `path` suggest the key or heading that was meant.
SettingsFile hints_for(const std::string& path);

/// Throws ErrorCode::config for a section of the daemon's file, or a key's GPIO line, in `file`.
void refuse_settings_of_daemon(const Setting& file);

} // namespace hd44780::pages
