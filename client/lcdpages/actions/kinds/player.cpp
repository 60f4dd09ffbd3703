#include "base/strings.h"
#include "lcdpages/actions/context.h"
#include "lcdpages/actions/kinds.h"
#include "lcdpages/players/players.h"

namespace hd44780::pages {
namespace {

Step parse_player(const ActionKey& key) {
    const std::string text = key.setting.text();
    const std::vector<std::string_view> words = words_of(text);
    const bool is_of_volume = !words.empty() && words.front() == "volume";
    const bool takes_chosen = is_of_volume && ((words.size() == 1 && key.has_chosen) ||
                                               (words.size() == 2 && key.is_chosen(words[1])));
    std::optional<PlayerCommand> fixed;
    if (!takes_chosen)
        fixed = key.setting.parse([&] { return parse_player_command(text); });
    key.scope.has_player_action = true;
    if (fixed && fixed->kind == PlayerCommand::Kind::change_volume)
        key.action.suits_held_key = true;

    return [fixed](ActionContext& context, const Occasion& occasion) {
        const PlayerCommand command =
            fixed ? *fixed : parse_player_command("volume " + chosen_of(occasion));
        context.players().perform(command, [&context](const Failure& failure) {
            context.fail(
                "Player",
                {.cause = failure.cause, .detail = failure.detail, .brief = failure.cause});
        });
    };
}

} // namespace

extern const ActionKind player_action{.key = "player", .parse = parse_player};

} // namespace hd44780::pages
