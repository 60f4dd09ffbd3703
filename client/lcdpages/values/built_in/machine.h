#pragma once

#include <string>

namespace hd44780::pages {

/// The two largest units: "3d 4h", "4h 12m", "12m".
std::string format_uptime(double seconds);

} // namespace hd44780::pages
