#pragma once

#include "screen/geometry.h"

#include <string>

namespace hd44780::pages {

/// The pages that show when the user has none, as a file would have them.
std::string built_in_pages(const Geometry& geometry, bool has_temperature);
/// The last of those. `when` is its condition, in TOML.
std::string clock_page(const Geometry& geometry, std::string_view when = {});

} // namespace hd44780::pages
