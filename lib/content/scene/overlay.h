#pragma once

#include "content/scene/layer.h"

namespace hd44780 {

constexpr std::string_view overlay_layer = "(overlay)"; // No client can name it.

/// The layer that shows `prose`, and perhaps a bar, for `prose.within`. It is above every client's
/// layer, and beneath the menus.
Layer make_overlay(const Prose& prose, std::optional<Bar> bar, const Geometry& geometry, Time now);

} // namespace hd44780
