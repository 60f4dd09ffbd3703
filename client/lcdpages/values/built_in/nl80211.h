#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace hd44780::pages {

/// The signal level in the attributes that nl80211 gives for a station. Nothing if it has none.
std::optional<int> parse_station_level(std::string_view attributes);

/// The signal level of the access point that an interface is connected to, as `iw` gets it.
/// Nothing if it is not connected, or is an access point itself.
std::optional<int> ask_signal_level(const std::string& interface);

} // namespace hd44780::pages
