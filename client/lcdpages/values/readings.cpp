#include "lcdpages/values/readings.h"

#include "screen/geometry.h"

namespace hd44780::pages {

std::optional<Quantity> Reading::quantity() const {
    if (!number)
        return std::nullopt;
    return Quantity{.number = *number, .factor = factor, .has_unit = true};
}

void ValueState::add_to_history(std::optional<Quantity> number) {
    if (history.empty() && !number)
        return;
    if (history.size() >= most_columns)
        history.erase(history.begin());
    history.push_back(number);
}

const ValueState& Readings::state(const std::string& name) const {
    static const ValueState unread;
    const auto found = states_.find(name);
    return found == states_.end() ? unread : found->second;
}

const Reading* Readings::reading(const std::string& name) const {
    const std::optional<Reading>& last = state(name).reading;
    return last ? &*last : nullptr;
}

bool Readings::are_settled(const Names& names) const {
    return std::ranges::none_of(
        names, [this](const std::string& name) { return state(name).is_absent(Absence::unread); });
}

double number_beside(const Quantity& reading, const Quantity& limit) {
    return limit.has_unit ? reading.without_prefix() : reading.number;
}

} // namespace hd44780::pages
