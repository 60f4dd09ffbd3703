#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace hd44780::pages {

/// By interface. A level is in dBm if it is negative, and otherwise a percentage. An interface that
/// is not connected has none.
using SignalLevels = std::map<std::string, std::optional<int>>;

/// From the text of /proc/net/wireless.
SignalLevels parse_wireless(std::string_view table);

/// 0 at -100 dBm or less, and 100 at -50 dBm or more.
int signal_percent(int level);

} // namespace hd44780::pages
