#pragma once

#include "lcdpages/file/server.h"

namespace hd44780::pages {

constexpr int usual_mpd_port = 6600;

/// The section [player].
struct PlayerSettings {
    std::optional<ServerAddress> mpd; ///< Without it, MPD's usual places are tried.
    Password password;

    bool operator==(const PlayerSettings&) const = default;
};

/// Throws ErrorCode::config.
PlayerSettings read_player_settings(const Setting& section);

} // namespace hd44780::pages
