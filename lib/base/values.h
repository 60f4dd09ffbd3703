#pragma once

#include "base/clock.h"

#include <string_view>
#include <vector>

/// Values as people type them. Each parser throws ErrorCode::invalid, naming `name`, the text it
/// was given and what it accepts.
namespace hd44780 {

/// Decimal, 0x hexadecimal or 0b binary.
int parse_integer(std::string_view name, std::string_view text, int least, int most);

/// A finite decimal number, with a point or a comma.
double parse_number(std::string_view name, std::string_view text, double least, double most);

constexpr double huge_reading = 1e18;

/// Numbers as programs print them, perhaps with a unit: +45.0°C, 18%, 12ms. See prefix_factor().
/// One comma in a word marks decimals; more, or one at its end, part values.
std::vector<double> parse_readings(std::string_view name,
                                   const std::vector<std::string_view>& words);

/// Seconds, or numbers with units from ms to days: 5min, 1h30m. Either 0, or from 10 ms to a year.
Duration parse_duration(std::string_view name, std::string_view text);

/// on or off; also true, false, yes, no, 1 and 0.
bool parse_switch(std::string_view name, std::string_view text);

/// The index of `text` in `choices`, whatever its letter case.
std::size_t parse_choice(std::string_view name, std::string_view text,
                         const std::vector<std::string_view>& choices);

/// The same for a table whose rows have a `name`.
template <typename Rows>
const auto& parse_row(std::string_view name, std::string_view text, const Rows& rows) {
    std::vector<std::string_view> names;
    names.reserve(rows.size());
    for (const auto& row : rows)
        names.push_back(row.name);
    return rows.at(parse_choice(name, text, names));
}

} // namespace hd44780
