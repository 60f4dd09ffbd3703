#include "lcdpages/conditions/condition.h"

namespace hd44780::pages {
namespace {

bool is_among_words(const Condition& condition, const Reading& reading) {
    if (condition.words.contains(reading.text) || condition.words.contains(reading.bare()))
        return true;
    if (condition.words_as_numbers.empty())
        return false;
    const FoundQuantity found = first_quantity(reading.bare());
    return found.quantity && found.is_whole_text && !found.quantity->has_unit &&
           condition.words_as_numbers.contains(found.quantity->number);
}

} // namespace

bool Condition::can_judge(const std::optional<Reading>& reading) const {
    return reading && (!is_of_number() || reading->number.has_value());
}

bool Condition::passes(const Reading& reading) const {
    if (is_of_number())
        return excess(reading) > 0;
    if (test == Test::is)
        return is_among_words(*this, reading);
    if (test == Test::is_not)
        return !is_among_words(*this, reading);
    return test == Test::any;
}

double Condition::excess(const Reading& reading) const {
    const std::optional<Quantity> quantity = reading.quantity();
    if (!is_of_number() || !quantity)
        return 0;
    const double above = number_beside(*quantity, threshold) - threshold.without_prefix();
    return test == Test::above ? above : -above;
}

// A reading that cannot be judged is as good as none. One that is being read is not missing yet.
Time Condition::missing_from(const ValueState& state) const {
    if (!missing || state.is_absent(Absence::unread))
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
    if (state.is_absent(Absence::inapplicable))
        return test == Test::is && words.contains("");
    return state.reading && can_judge(state.reading) && passes(*state.reading);
}

bool all_hold(const Conditions& conditions, const Readings& readings, Time now) {
    return std::ranges::all_of(
        conditions, [&](const Condition& condition) { return condition.holds(readings, now); });
}

} // namespace hd44780::pages
