#pragma once

#include "lcdpages/values/readings.h"

/// From the bytes that a command prints, or a file holds, to a reading.
namespace hd44780::pages {

/// As UTF-8, however it was saved, and without the escape sequences of a terminal's colours.
std::string clean_text(std::string_view bytes);

/// Of the first line that is not blank, as a terminal would leave it, with its first number.
Reading read_text(std::string_view text, Comma comma);

} // namespace hd44780::pages
