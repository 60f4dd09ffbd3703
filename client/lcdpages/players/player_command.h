#pragma once

#include <string_view>

namespace hd44780::pages {

struct PlayerCommand {
    enum class Kind { toggle, play, pause, stop, next, previous, set_volume, change_volume };

    Kind kind = Kind::toggle;
    int amount = 0; ///< In percent, for the volume.
};

/// Such as "toggle", "volume 40" or "volume -2". Throws ErrorCode::invalid.
PlayerCommand parse_player_command(std::string_view text);

} // namespace hd44780::pages
