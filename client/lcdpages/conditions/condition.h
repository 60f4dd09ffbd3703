#pragma once

#include "lcdpages/values/readings.h"

namespace hd44780::pages {

/// A test of one value, for an alert or a page.
struct Condition {
    enum class Test {
        above,
        below,
        is,
        is_not,
        any,  ///< Every reading passes.
        none, ///< No reading does, so only `missing` counts.
    };

    std::string value;
    Test test = Test::above;
    Quantity threshold;
    Names words;                       ///< For `is`, any of them.
    std::set<double> words_as_numbers; ///< Those that were written as numbers, so that 0.0 is 0.
    /// It also holds once the value has been quiet for this long.
    std::optional<Duration> missing;

    bool is_of_number() const { return test == Test::above || test == Test::below; }
    /// Whether there is a reading, with a number if the test needs one. The next two require that.
    bool can_judge(const std::optional<Reading>& reading) const;
    bool passes(const Reading& reading) const;
    /// How far a number is past the threshold; negative if it falls short. 0 for a test of text.
    double excess(const Reading& reading) const;

    /// From when the value counts as missing, if no reading comes. Time::max() for never.
    Time missing_from(const ValueState& state) const;
    bool holds(const Readings& readings, Time now) const;
};

/// All must hold.
using Conditions = std::vector<Condition>;

bool all_hold(const Conditions& conditions, const Readings& readings, Time now);

} // namespace hd44780::pages
