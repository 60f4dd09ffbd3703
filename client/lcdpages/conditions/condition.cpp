#include "lcdpages/conditions/condition.h"

namespace hd44780::pages {
namespace {

bool is_the_word(const Condition& condition, const Reading& reading) {
    if (reading.text == condition.word || reading.bare() == condition.word)
        return true;
    if (!condition.word_as_number)
        return false;
    const FoundQuantity found = first_quantity(reading.bare());
    return found.quantity && found.is_whole_text && !found.quantity->has_unit &&
           found.quantity->number == *condition.word_as_number;
}

} // namespace

bool Condition::can_judge(const std::optional<Reading>& reading) const {
    return reading && (!is_of_number() || reading->number.has_value());
}

bool Condition::passes(const Reading& reading) const {
    if (is_of_number())
        return excess(reading) > 0;
    if (test == Test::is)
        return is_the_word(*this, reading);
    if (test == Test::is_not)
        return !is_the_word(*this, reading);
    return test == Test::any;
}

double Condition::excess(const Reading& reading) const {
    const std::optional<Quantity> quantity = reading.quantity();
    if (!is_of_number() || !quantity)
        return 0;
    const double above = number_beside(*quantity, threshold) - threshold.without_prefix();
    return test == Test::above ? above : -above;
}

// A reading that cannot be judged is as good as none.
Time Condition::missing_from(const ValueState& state) const {
    if (!missing)
        return Time::max();
    if (state.reading && !can_judge(state.reading))
        return state.numberless_since + *missing;
    if (state.reading && !state.never_expires)
        return Time::max();
    return state.quiet_since + *missing;
}

bool Condition::holds(const Readings& readings, Time now) const {
    const ValueState& state = readings.state(value);
    if (now >= missing_from(state))
        return true;
    return state.reading && can_judge(state.reading) && passes(*state.reading);
}

bool all_hold(const Conditions& conditions, const Readings& readings, Time now) {
    return std::ranges::all_of(
        conditions, [&](const Condition& condition) { return condition.holds(readings, now); });
}

} // namespace hd44780::pages
