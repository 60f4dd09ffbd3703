#include "lcdpages/values/readings.h"

#include "screen/geometry.h"

namespace hd44780::pages {

void Readings::record(const std::string& name, ReadOutcome outcome) {
    Entry& own = entries_[name];
    if (outcome.reading && outcome.reading->number)
        own.history.push_back(*outcome.reading->number);
    else
        own.history.clear();
    if (own.history.size() > most_columns)
        own.history.erase(own.history.begin());
    own.last = std::move(outcome);
}

const Reading* Readings::reading(const std::string& name) const {
    const std::optional<Reading>& last = entry(name).last.reading;
    return last ? &*last : nullptr;
}

const Readings::Entry& Readings::entry(const std::string& name) const {
    static const Entry unread;
    const auto found = entries_.find(name);
    return found == entries_.end() ? unread : found->second;
}

} // namespace hd44780::pages
