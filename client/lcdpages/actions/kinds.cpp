#include "lcdpages/actions/kinds.h"

#include "base/strings.h"

#include <array>

namespace hd44780::pages {

extern const ActionKind run_action;
extern const ActionKind player_action;
extern const ActionKind publish_action;
extern const ActionKind backlight_action;
extern const ActionKind page_action;
extern const ActionKind system_action;
extern const ActionKind menu_action;

namespace {

/// In the order in which an action's steps start.
constexpr std::array action_kinds{
    &run_action,  &player_action, &publish_action, &backlight_action,
    &page_action, &system_action, &menu_action,
};

} // namespace

bool ActionKey::is_chosen(std::string_view word) const {
    if (std::ranges::count(words_for_chosen, word) == 0)
        return false;
    if (!has_chosen)
        setting.fail(fmt::format("{} needs a slider or choices in the same item", word));
    return true;
}

std::string chosen_of(const Occasion& occasion) {
    std::string chosen(trim(occasion.choice.value_or(occasion.value.value_or(""))));
    if (!is_plain_name(chosen.ends_with('%') ? chosen.substr(0, chosen.size() - 1) : chosen))
        throw ReadError(
            {.cause = "the chosen value must be one word or number", .detail = quote(chosen)});
    return chosen;
}

std::vector<std::string_view> action_keys() {
    std::vector<std::string_view> keys;
    for (const ActionKind* kind : action_kinds) {
        keys.push_back(kind->key);
        std::ranges::copy(words_of(kind->own_keys), std::back_inserter(keys));
    }
    return keys;
}

Action read_action(const Section& section, bool has_chosen, ActionScope& scope) {
    Action action;
    for (const ActionKind* kind : action_kinds) {
        if (const auto setting = section.find(kind->key)) {
            action.steps.push_back(kind->parse({*setting, section, has_chosen, scope, action}));
            continue;
        }
        for (const std::string_view own : words_of(kind->own_keys)) {
            if (const auto stray = section.find(own))
                stray->fail(fmt::format("can only be used together with {}", kind->key));
        }
    }
    return action;
}

} // namespace hd44780::pages
