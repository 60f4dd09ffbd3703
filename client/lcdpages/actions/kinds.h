#pragma once

#include "lcdpages/actions/action.h"
#include "lcdpages/values/definition.h"
#include "settings/section.h"

#include <array>

namespace hd44780::pages {

/// What reading an action needs to know of the rest of the file, and what it notes there.
struct ActionScope {
    Definitions& definitions;
    Names menus;
    Names pages;
    Names system_actions;
    bool has_player_action = false;
    bool has_broker = false;
};

inline constexpr auto words_for_chosen =
    std::to_array<std::string_view>({"$VALUE", "$CHOICE", "${VALUE}", "${CHOICE}"});

/// One of an action's keys.
struct ActionKey {
    const Setting& setting;
    const Section& section;  ///< With the action's other keys.
    bool has_chosen = false; ///< Its occasions bring a choice or a value.
    ActionScope& scope;
    Action& action; ///< For its flags.

    /// Whether `word` is $VALUE or $CHOICE, which stand for what was chosen. It refuses them if
    /// nothing is.
    bool is_chosen(std::string_view word) const;
};

/// The choice or else the value, as a word of a request.
std::string chosen_of(const Occasion& occasion);

/// A kind of step. Each is a file in kinds/.
struct ActionKind {
    std::string_view key;
    /// The further keys that it takes, parted by spaces.
    std::string_view own_keys;
    Step (*parse)(const ActionKey& key) = nullptr;
};

std::vector<std::string_view> action_keys();

/// Reads those keys. With none, the action has no step. Throws ErrorCode::config.
Action read_action(const Section& section, bool has_chosen, ActionScope& scope);

/// For a text alone, which is short for { run = TEXT }.
Action read_command_action(const Setting& command);

} // namespace hd44780::pages
