#include "lcdpages/pages/changes.h"

namespace hd44780::pages {

void ChangeFinder::watch(const Names& values, const Readings& readings) {
    last_texts_.clear();
    for (const std::string& value : values) {
        std::optional<std::string>& last = last_texts_[value];
        if (const Reading* reading = readings.reading(value))
            last = reading->text;
    }
}

bool ChangeFinder::is_change(const std::string& value, const ValueState& state) {
    const auto watched = last_texts_.find(value);
    if (watched == last_texts_.end())
        return false;
    std::optional<std::string>& last = watched->second;
    if (!state.reading)
        return false;
    bool has_changed = state.novelty == Novelty::event;
    if (last)
        has_changed = state.novelty != Novelty::old && *last != state.reading->text;
    last = state.reading->text;
    return has_changed;
}

} // namespace hd44780::pages
