#pragma once

#include <string>

namespace hd44780::pages {

/// Bytes a second, in at most seven cells: "999B/s", "1.2kB/s", "34MB/s".
std::string format_rate(double bytes);

} // namespace hd44780::pages
