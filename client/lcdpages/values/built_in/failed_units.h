#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace hd44780::pages {

/// The names in what `systemctl list-units --plain --no-legend` prints, without ".service".
std::vector<std::string> parse_unit_list(std::string_view listing);

} // namespace hd44780::pages
