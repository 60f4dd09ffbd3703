#pragma once

#include "lcdpages/actions/kinds.h"
#include "lcdpages/menus/item.h"

/// Both throw ErrorCode::config.
namespace hd44780::pages {

/// Reads [menus].
Menus read_menus(const Setting& menus, ActionScope& scope);

/// Reads [keys].
std::vector<Binding> read_bindings(const Setting& keys, ActionScope& scope);

} // namespace hd44780::pages
