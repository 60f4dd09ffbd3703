#include "lcdpages/alerts/condition.h"

namespace hd44780::pages {

bool Condition::can_judge(const Reading* reading) const {
    return reading != nullptr && (is_of_text() || reading->number.has_value());
}

bool Condition::holds(const Reading& reading) const {
    if (test == Test::is)
        return reading.text == word;
    if (test == Test::is_not)
        return reading.text != word;
    return excess(reading) > 0;
}

double Condition::excess(const Reading& reading) const {
    if (is_of_text() || !reading.number)
        return 0;
    if (test == Test::above)
        return *reading.number - threshold;
    return threshold - *reading.number;
}

} // namespace hd44780::pages
