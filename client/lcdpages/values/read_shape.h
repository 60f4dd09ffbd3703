#pragma once

#include "lcdpages/values/shape.h"
#include "settings/section.h"

namespace hd44780::pages {

std::vector<std::string_view> shape_keys();

/// Reads those keys of a [values.NAME]. Throws ErrorCode::config.
Shape read_shape(const Section& section);

} // namespace hd44780::pages
