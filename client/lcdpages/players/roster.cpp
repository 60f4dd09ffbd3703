#include "lcdpages/players/roster.h"

#include <tuple>

namespace hd44780::pages {

void Roster::remove(const Player& player) {
    std::erase_if(entries_, [&](const Entry& entry) { return entry.player == &player; });
    note_change();
}

void Roster::note_report(const Player& player) {
    Entry& entry = *std::ranges::find(entries_, &player, &Entry::player);
    if (!player.status())
        entry = {.player = entry.player};
    else if (entry.arrival == 0)
        entry.arrival = ++moment_;
    if (!player.is_in(PlayState::playing))
        entry.began = 0;
    else if (entry.began == 0)
        entry.began = ++moment_;
    note_change();
}

Roster::Choice Roster::followed() const {
    return best_of([](const Player&) { return true; });
}

Player* Roster::player_for(PlayerCommand::Kind command) const {
    Player* player = followed().player;
    const bool starts =
        command == PlayerCommand::Kind::toggle || command == PlayerCommand::Kind::play;
    if (player == nullptr || !starts || player->is_in(PlayState::playing))
        return player;
    Player* able = best_of([](const Player& each) { return each.traits().takes_commands; }).player;
    return able != nullptr ? able : player;
}

Roster::Choice Roster::best_of(const std::function<bool(const Player& player)>& is_wanted) const {
    const bool has_mpd = std::ranges::any_of(entries_, [](const Entry& entry) {
        return entry.player->traits().is_mpd && entry.player->status();
    });
    const auto rank = [](const Entry& entry) {
        return std::tuple(entry.began, entry.heard, entry.player->is_in(PlayState::paused));
    };
    const Entry* best = nullptr;
    for (const Entry& entry : entries_) {
        const Player& player = *entry.player;
        if (!player.status() || (has_mpd && player.traits().repeats_mpd) || !is_wanted(player))
            continue;
        if (best == nullptr || rank(entry) > rank(*best))
            best = &entry;
    }
    if (best == nullptr)
        return {};
    return {.player = best->player, .arrival = best->arrival};
}

void Roster::note_change() {
    const Player* player = followed().player;
    if (player != nullptr && player->is_in(PlayState::playing))
        std::ranges::find(entries_, player, &Entry::player)->heard = ++moment_;
    changed_();
}

} // namespace hd44780::pages
