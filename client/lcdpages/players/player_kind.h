#pragma once

#include "lcdpages/players/bus/bus_link.h"
#include "lcdpages/players/player_settings.h"
#include "lcdpages/players/roster.h"
#include "lcdpages/values/complaints.h"
#include "lcdpages/values/pushed_values.h"

namespace hd44780::pages {

/// What a kind of player is given. It outlives the finder.
struct PlayerContext {
    EventLoop& loop;
    const PlayerSettings& settings;
    Roster& roster;
    Complaints& complaints;
    PushedValues& pushed;
    BusLink& system_bus;
    BusLink& session_bus;
};

/// Looks for the players of one kind, and owns them.
class PlayerFinder {
public:
    virtual ~PlayerFinder() = default;

    /// True until it knows what is there at the start. Its end must come with a player's report.
    /// A bus tells this for the finders that use it.
    virtual bool is_searching() const { return false; }
};

/// Each is a file in kinds/, and has a row in players.cpp. It must not block.
using PlayerKind = std::unique_ptr<PlayerFinder> (*)(const PlayerContext& context);

} // namespace hd44780::pages
