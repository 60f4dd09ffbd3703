#pragma once

#include "lcdpages/values/readings.h"

namespace hd44780::pages {

/// Values that must have a reading from some time on. The names are borrowed.
struct Need {
    const Names* names = nullptr;
    Time from;
};

using Needs = std::vector<Need>;

} // namespace hd44780::pages
