#pragma once

#include "common/target.h"
#include "lcdpages/pages_file.h"

namespace hd44780::pages {

/// --values: each value of this machine and of `definitions`, and each field, with its reading or
/// why it has none.
void print_values(PagesFile file, const client::Target& target);

} // namespace hd44780::pages
