#pragma once

#include "lcdpages/values/readings.h"

namespace hd44780::pages {

/// Tells which readings are changes, for the key `on_change`. The first reading is none, unless it
/// tells of something that has just happened. Nor is the same text after a failure or an expiry.
class ChangeFinder {
public:
    /// In the place of the last ones.
    void watch(const Names& values, const Readings& readings);
    /// For each reading, failure and expiry of any value.
    bool is_change(const std::string& value, const ValueState& state);

private:
    std::map<std::string, std::optional<std::string>> last_texts_;
};

} // namespace hd44780::pages
