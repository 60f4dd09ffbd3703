#pragma once

#include "lcdpages/players/player_command.h"
#include "lcdpages/players/player_feed.h"
#include "lcdpages/players/player_settings.h"

namespace hd44780::pages {

/// Whether a player.* value is among them. One that the file itself defines does not count.
bool has_player_value(const Definitions& definitions);

/// Follows the machine's music players, for the player.* values and the action `player`. For the
/// event loop's thread only.
class Players {
public:
    Players(EventLoop& loop, Values& values, Complaints& complaints);
    Players(const Players&) = delete;
    Players& operator=(const Players&) = delete;
    ~Players();

    /// Connects, or with nothing, ends all connections. The same settings again change nothing.
    /// The values wait for the search, but after `patience` they tell what is known so far.
    void configure(const std::optional<PlayerSettings>& settings, Duration patience = 1s);
    /// Makes the player.* values among them read from here. Call it before Values::define().
    void supply(Definitions& definitions);

    /// Never blocks. `failed` is called at most once, at once or later, with a cause that fits a
    /// small display. Of the volume's commands that are merged, only the last hears of a failure.
    void perform(const PlayerCommand& command, std::function<void(const Failure& failure)> failed);

    /// Whether a player that may be there has yet to answer for the first time.
    bool is_searching() const;

private:
    struct Connections;

    void publish();

    EventLoop& loop_;
    Values& values_;
    Complaints& complaints_;
    PlayerFeed feed_;
    bool is_starting_ = false; ///< The values wait, so that "stopped" does not show for a moment.
    Timer start_timer_;
    Deferred publisher_;
    std::unique_ptr<Connections> connections_;
};

} // namespace hd44780::pages
