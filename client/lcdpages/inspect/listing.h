#pragma once

#include "common/target.h"
#include "lcdpages/pages_file.h"

namespace hd44780::pages {

/// --values: each value of this machine and of the file, and each field, with its reading or
/// why it has none.
void print_values(PagesFile file, const client::Target& target,
                  std::optional<Duration> stream_patience);

} // namespace hd44780::pages
