#pragma once

#include <ctime>

namespace hd44780::pages {

/// Now, in the zone that the system has now.
std::tm local_time();

} // namespace hd44780::pages
