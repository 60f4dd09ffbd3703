#pragma once

#include <optional>
#include <string>

namespace hd44780 {
class Setting;
}

namespace hd44780::pages {

struct MpdAddress {
    std::string host; ///< A name, an address, or a socket's path.
    int port = 6600;

    bool is_path() const { return host.starts_with('/'); }
    bool operator==(const MpdAddress&) const = default;
};

/// The section [player].
struct PlayerSettings {
    std::optional<MpdAddress> mpd; ///< Without it, MPD's usual places are tried.
    std::string password;
    std::string password_file;

    bool operator==(const PlayerSettings&) const = default;
};

/// Throws ErrorCode::config, and cites no password. It does not open the password's file.
PlayerSettings read_player_settings(const Setting& section);

/// Empty if there is none. Throws if its file cannot be read, or holds none.
std::string mpd_password(const PlayerSettings& settings);

} // namespace hd44780::pages
