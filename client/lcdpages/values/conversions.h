#pragma once

#include <optional>
#include <string>
#include <string_view>

/// What the key `as` makes of a number.
namespace hd44780::pages {

/// Never "-0.0".
std::string format_decimals(double number, int decimals);

/// "3:07", or "1:03:07".
std::string format_duration(double seconds);
/// The other way.
std::optional<double> seconds_in_duration(std::string_view text);

/// In at most five cells, unless `decimals` are given: "999B", "1.2kB", "34MB".
std::string format_bytes(double bytes, std::optional<int> decimals = std::nullopt);

/// Since 1970. The text is a date such as 2026-12-23T21:40, which is local unless it has a zone.
std::optional<double> seconds_in_date(std::string_view text);

} // namespace hd44780::pages
