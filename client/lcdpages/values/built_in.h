#pragma once

#include "lcdpages/values/source.h"

#include <vector>

namespace hd44780::pages {

/// Without their arguments.
std::vector<std::string_view> built_in_names();

/// For NAME or NAME:ARGUMENT. Nothing if there is no such name; a bad argument throws.
std::optional<Source> built_in_source(std::string_view name);

/// Each name, and each argument that this machine has for it.
std::vector<std::string> available_values();

} // namespace hd44780::pages
