#pragma once

#include "lcdpages/values/source.h"

namespace hd44780::pages {

/// "ok", or the worst trouble in the text of /proc/mdstat: "md0 degraded", and " +1" if one more
/// array has trouble. With a `name`, only that array's: "degraded". The number is how many arrays
/// have trouble.
Reading raid_reading(std::string_view mdstat, const std::string& name);

} // namespace hd44780::pages
