#pragma once

#include "base/clock.h"

#include <functional>
#include <string>
#include <vector>

namespace hd44780::pages {

class ActionContext;

/// Why an action is done.
struct Occasion {
    std::string title; ///< What the display and the log call it.
    /// Commands of one lane run one after another, so that two do not change the same thing at
    /// once.
    std::string lane;
    std::optional<std::string> choice;
    std::optional<std::string> value; ///< A slider's, or an alert's.
    /// It makes a command of its lane needless that still waits, as a slider's next value does.
    bool replaces_earlier = false;
    bool has_simulated_key = false;
};

/// It starts something, and never waits for it.
using Step = std::function<void(ActionContext& context, const Occasion& occasion)>;

/// What a key, a menu's item or an alert does: one step for each of its keys, such as `run`.
struct Action {
    std::vector<Step> steps;
    bool opens_menu = false;
    bool suits_held_key = false; ///< It makes sense again and again.
    bool needs_root = false;
    /// Whether members of the group lcd may set it off, if it needs root.
    bool allows_lcdctl = false;
};

} // namespace hd44780::pages
