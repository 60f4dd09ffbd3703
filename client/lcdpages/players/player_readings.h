#pragma once

#include "lcdpages/players/player_status.h"
#include "lcdpages/values/player_values.h"

namespace hd44780::pages {

/// What a value reads at `now`, or why it has no reading. `status` is null if there is no player.
ReadOutcome player_outcome(PlayerValue value, const PlayerStatus* status, Time now);

/// When player.elapsed next changes, if it does by itself.
std::optional<Time> next_elapsed_tick(const PlayerStatus& status, Time now);

} // namespace hd44780::pages
