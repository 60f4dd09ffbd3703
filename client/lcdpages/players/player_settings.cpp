#include "lcdpages/players/player_settings.h"

#include "base/strings.h"
#include "settings/section.h"

#include <sys/un.h>

namespace hd44780::pages {
namespace {

ServerAddress read_mpd_address(const Setting& setting) {
    const std::string text(trim(setting.text()));
    if (text.starts_with('/')) {
        if (text.size() >= sizeof(sockaddr_un::sun_path) || text.find('\0') != text.npos)
            setting.fail("is too long for a socket's path, or has a zero byte");
        return {.host = text};
    }
    const std::optional<ServerAddress> address = host_and_port_in(setting, text, usual_mpd_port);
    if (!address)
        setting.fail(R"(must be a host, as in "192.0.2.1" or "radio.local:6600", or a socket's )"
                     R"(path, as in "/run/mpd/socket")");
    return *address;
}

} // namespace

PlayerSettings read_player_settings(const Setting& section) {
    const Section keys(section, {"mpd", "password", "password_file"});
    PlayerSettings settings{.password = Password(keys)};
    if (const auto mpd = keys.find("mpd"))
        settings.mpd = read_mpd_address(*mpd);
    return settings;
}

} // namespace hd44780::pages
