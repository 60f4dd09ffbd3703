#pragma once

#include "lcdpages/values/readings.h"
#include "settings/section.h"

namespace hd44780::pages {

/// How a line that a command, a file or a stream gives becomes a reading.
class LineFormat {
public:
    /// Of [values.NAME], whatever its kind.
    static std::vector<std::string_view> keys() { return {"scale", "decimals"}; }

    explicit LineFormat(const Section& section);

    /// Both throw if the keys ask for a number, and the line has none.
    Reading read_line(std::string_view line) const;
    /// Of the first line that is not blank, as a terminal would leave it.
    Reading read_first_line(const std::string& bytes) const;

private:
    std::optional<double> scale_;
    std::optional<int> decimals_;
};

/// The first number of a line that is no part of a name: 48.3 in "temp1: +48.3°C".
std::optional<double> first_number(std::string_view line);

} // namespace hd44780::pages
