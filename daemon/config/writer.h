#pragma once

#include "config/config.h"

namespace hd44780 {

/// A short, commented file that parse_config() reads as an equal of `config`. Most defaults are
/// left out. It checks nothing: what is wrong in `config` shows when the file is read.
std::string format_config(const Config& config);

} // namespace hd44780
