#pragma once

#include "lcdpages/values/source.h"

namespace hd44780::pages {

/// What --values prints: each value of this machine and of `own`, with its reading or why it has
/// none.
std::string list_values(Sources own);

} // namespace hd44780::pages
