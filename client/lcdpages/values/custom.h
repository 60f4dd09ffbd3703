#pragma once

#include "lcdpages/values/source.h"

namespace hd44780::pages {

/// A value that the user defines.
struct Custom {
    enum class From { command, file, stream };

    From from = From::command;
    std::string what; ///< For the shell, or a path.
    Duration every = 5s;
    Duration timeout = 10s; ///< Of a command.
    Duration expires{};     ///< How long a file or a stream may go unwritten. Zero for ever.
    std::optional<double> scale;
    std::optional<int> decimals;
};

Source custom_source(const Custom& custom);

/// The first number of a line that is no part of a name: 48.3 in "temp1: +48.3°C".
std::optional<double> first_number(std::string_view line);

} // namespace hd44780::pages
