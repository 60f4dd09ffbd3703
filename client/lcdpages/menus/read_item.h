#pragma once

#include "lcdpages/actions/kinds.h"
#include "lcdpages/menus/item.h"

namespace hd44780::pages {

std::vector<std::string_view> item_keys();

/// Reads those keys, of a menu's item or of a key. `name` is for one that has no text. Throws
/// ErrorCode::config.
Item read_item(const Section& section, const std::string& name, ActionScope& scope);

} // namespace hd44780::pages
