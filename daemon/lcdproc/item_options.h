#pragma once

#include "content/menu/item.h"
#include "content/text/charset.h"

#include <functional>

namespace hd44780::lcdproc {

/// An item of the type that `menu_add_item` names, with LCDd's defaults.
menu::Item new_item(std::string_view type);

/// Sets an option, named without its dash. `find` gives the item that an id names, or throws.
void set_item_option(menu::Item& item, std::string_view name, const std::string& value,
                     const Charset& charset,
                     const std::function<menu::ItemId(const std::string&)>& find);

} // namespace hd44780::lcdproc
