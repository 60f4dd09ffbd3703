#pragma once

#include "hardware/controller/supervisor.h"

namespace hd44780 {

/// The debug log's lines for one update, which took `took` in all. They hold counts, never text.
std::vector<std::string> describe_activity(const Activity& activity, Duration took);

} // namespace hd44780
