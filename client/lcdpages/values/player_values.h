#pragma once

#include "lcdpages/values/source.h"

/// The names player.state, player.title and so on. Their readings come from players/.
namespace hd44780::pages {

enum class PlayerValue {
    state,
    title,
    artist,
    album,
    station,
    source,
    elapsed,
    duration,
    volume,
    error
};

/// In the order of PlayerValue.
std::vector<std::string_view> player_value_names();

std::optional<PlayerValue> player_value_named(std::string_view name);

/// Nothing for any other name. It has no `start`, until Players::supply() gives it one.
std::optional<Source> player_source(std::string_view name);

} // namespace hd44780::pages
