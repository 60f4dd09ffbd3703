#pragma once

#include "lcdpages/actions/action.h"
#include "lcdpages/conditions/condition.h"
#include "lcdpages/values/template.h"

namespace hd44780::pages {

struct Alert {
    Condition condition;
    double margin = 0; ///< How far back a number must go before it can alert again.
    Template text;
    Template missing_text;
    Duration shows = 10s;
    Duration repeat{};  ///< Zero for never.
    bool stays = false; ///< Until its cause has gone, in the place of `shows`.
    bool sounds_for_each = false;
    std::string color;
    Action action; ///< Done each time that it sounds.
    /// The same for two alerts that watch the same in the same way.
    std::string fingerprint;

    /// Whether each text of its value is news of its own, and does not replace the last.
    bool carries_messages() const {
        return sounds_for_each ||
               (condition.test == Condition::Test::is_not && condition.words.contains(""));
    }
};

} // namespace hd44780::pages
