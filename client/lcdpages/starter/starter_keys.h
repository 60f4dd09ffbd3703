#pragma once

#include "lcdpages/values/readings.h"

/// [keys] and [menus] of a starter file, for the keys that there are. Empty if none is of use.
namespace hd44780::pages {

bool can_use_menus(const Names& keys);
std::string music_keys(const Names& keys);
/// They leave the arrows to the pages.
std::string power_keys(const Names& keys);

} // namespace hd44780::pages
