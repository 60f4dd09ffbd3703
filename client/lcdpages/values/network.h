#pragma once

#include "lcdpages/values/source.h"

#include <vector>

namespace hd44780::pages {

// With no interface named, each is of the one that has the default route.
Source ip_source(const std::string& interface);
Source rx_source(const std::string& interface);
Source tx_source(const std::string& interface);

/// All but the loopback.
std::vector<std::string> interfaces();

/// Bytes a second, in at most seven cells: "999B/s", "1.2kB/s", "34MB/s".
std::string format_rate(double bytes);

} // namespace hd44780::pages
