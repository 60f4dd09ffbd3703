#pragma once

#include "lcdpages/values/readings.h"

/// [keys] and [menus] of a starter file, for the keys that there are. Empty if none is of use.
namespace hd44780::pages {

std::string music_keys(const Names& keys);
/// They leave the arrows to the pages.
std::string power_keys(const Names& keys);

} // namespace hd44780::pages
