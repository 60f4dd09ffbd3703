#pragma once

#include "lcdpages/values/readings.h"
#include "screen/geometry.h"

namespace hd44780::pages {

enum class StarterKind { status, music, clock };

/// A short pages file for the user to edit. Among `keys`, a knob is clockwise or NAME.clockwise.
std::string starter_file(StarterKind kind, const Geometry& geometry, const Names& keys);

} // namespace hd44780::pages
