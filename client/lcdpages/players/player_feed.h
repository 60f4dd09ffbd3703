#pragma once

#include "lcdpages/players/player_status.h"
#include "lcdpages/values/player_values.h"
#include "lcdpages/values/values.h"

namespace hd44780::pages {

/// Gives the status of the player that is followed to the player.* values that run. Each hears only
/// of its own changes.
class PlayerFeed {
public:
    PlayerFeed(EventLoop& loop, Values& values);

    Source::Start starter_of(PlayerValue value);

    /// Before the first call, no value has a reading. `player` tells one player from another.
    void show(std::optional<PlayerStatus> status, std::uint64_t player);
    /// Back to how it was before the first show().
    void clear();

private:
    class Job;

    struct Listener {
        std::function<void(ReadOutcome outcome)> post;
        std::optional<ReadOutcome> last;
    };

    void tell(PlayerValue value, bool is_other_player);

    Values& values_;
    bool has_status_ = false;
    std::optional<PlayerStatus> status_;
    std::uint64_t player_ = 0;
    std::map<PlayerValue, std::weak_ptr<Listener>> listeners_;
    Timer tick_;
};

} // namespace hd44780::pages
