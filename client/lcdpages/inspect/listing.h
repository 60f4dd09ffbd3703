#pragma once

#include "common/target.h"
#include "lcdpages/values/definition.h"

namespace hd44780::pages {

/// --values: each value of this machine and of `definitions`, and each field, with its reading or
/// why it has none.
void print_values(Definitions definitions, const client::Target& target,
                  std::optional<Duration> stream_patience);

} // namespace hd44780::pages
