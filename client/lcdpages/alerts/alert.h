#pragma once

#include "base/clock.h"
#include "lcdpages/alerts/condition.h"
#include "lcdpages/values/template.h"

namespace hd44780::pages {

struct Alert {
    Condition condition;
    double margin = 0; ///< How far back a number must go before it can alert again.
    Template text;
    Duration shows = 10s;
    Duration repeat{}; ///< Zero for never.
    std::string color;
};

} // namespace hd44780::pages
