#pragma once

#include "lcdpages/values/readings.h"

namespace hd44780::pages {

/// A test of one value's reading.
struct Condition {
    enum class Test { above, below, is, is_not };

    std::string value;
    Test test = Test::above;
    double threshold = 0;
    std::string word;

    bool is_of_text() const { return test == Test::is || test == Test::is_not; }
    /// Whether there is a reading, with a number if the test needs one. The others require that.
    bool can_judge(const Reading* reading) const;
    bool holds(const Reading& reading) const;
    /// How far a number is past the threshold; negative if it falls short. 0 for a test of text.
    double excess(const Reading& reading) const;
};

} // namespace hd44780::pages
