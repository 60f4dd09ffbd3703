#pragma once

#include "lcdpages/players/player.h"

#include <vector>

namespace hd44780::pages {

/// The players, and which of them is followed: of those that play, the last to begin. If none
/// plays, it is the one that was heard last.
class Roster {
public:
    /// A call of `changed` may come from a player's destructor, so it must only take a note.
    explicit Roster(std::function<void()> changed) : changed_(std::move(changed)) {}

    void add(Player& player) { entries_.push_back({.player = &player}); }
    void remove(const Player& player);
    void note_report(const Player& player);

    struct Choice {
        Player* player = nullptr;
        std::uint64_t arrival = 0; ///< Differs for each player, and each time that one comes back.
    };

    Choice followed() const;
    /// The one that is followed. But one that is silent and takes no commands does not keep another
    /// from being started. Null if there is none.
    Player* player_for(PlayerCommand::Kind command) const;

private:
    /// Its numbers are moments, as `moment_` counts them. 0 is never.
    struct Entry {
        Player* player = nullptr;
        std::uint64_t arrival = 0;
        std::uint64_t began = 0; ///< Only while it plays.
        std::uint64_t heard = 0;
    };

    Choice best_of(const std::function<bool(const Player& player)>& is_wanted) const;
    void note_change();

    std::function<void()> changed_;
    std::vector<Entry> entries_;
    std::uint64_t moment_ = 0;
};

} // namespace hd44780::pages
