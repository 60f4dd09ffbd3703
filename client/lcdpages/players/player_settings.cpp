#include "lcdpages/players/player_settings.h"

#include "base/files.h"
#include "base/strings.h"
#include "base/values.h"
#include "settings/section.h"

#include <sys/stat.h>
#include <sys/un.h>

namespace hd44780::pages {
namespace {

constexpr std::size_t most_password_bytes = 1024;

bool is_usable_password(std::string_view text) {
    const auto is_control = [](unsigned char byte) { return byte < ' '; };
    return !text.empty() && text.size() <= most_password_bytes &&
           std::ranges::none_of(text, is_control);
}

MpdAddress read_mpd_address(const Setting& setting) {
    const std::string text(trim(setting.text()));
    if (text.starts_with('/')) {
        if (text.size() >= sizeof(sockaddr_un::sun_path) || text.find('\0') != text.npos)
            setting.fail("is too long for a socket's path, or has a zero byte");
        return {.host = text};
    }
    if (text.find('@') != text.npos)
        setting.fail("cannot have an @; give a password with the key password");
    MpdAddress address{.host = text};
    std::optional<std::string> port;
    if (const std::size_t end = text.find("]:"); text.starts_with('[') && end != text.npos) {
        address.host = text.substr(1, end - 1);
        port = text.substr(end + 2);
    } else if (text.starts_with('[') && text.ends_with(']')) {
        address.host = text.substr(1, text.size() - 2);
    } else if (std::ranges::count(text, ':') == 1) {
        address.host = text.substr(0, text.find(':'));
        port = text.substr(text.find(':') + 1);
    }
    const std::string letters = lowercase(address.host);
    if (letters.find_first_not_of("0123456789") == letters.npos || text.find('/') != text.npos ||
        letters == "true" || letters == "false" ||
        letters.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789.-_:%") != letters.npos)
        setting.fail(R"(must be a host, as in "192.0.2.1" or "radio.local:6600", or a socket's )"
                     R"(path, as in "/run/mpd/socket")");
    if (port)
        address.port = setting.parse([&] { return parse_integer("the port", *port, 1, 65535); });
    return address;
}

} // namespace

PlayerSettings read_player_settings(const Setting& section) {
    const Section keys(section, {"mpd", "password", "password_file"});
    keys.one_of({"password", "password_file"});
    PlayerSettings settings;
    if (const auto mpd = keys.find("mpd"))
        settings.mpd = read_mpd_address(*mpd);
    if (const auto password = keys.find("password")) {
        settings.password = password->text();
        if (!is_usable_password(settings.password))
            password->fail("must be one line, of 1 to 1024 bytes");
    }
    if (const auto file = keys.find("password_file")) {
        settings.password_file = file->text();
        if (!settings.password_file.starts_with('/'))
            file->fail("must be a full path, which starts with /");
    }
    return settings;
}

std::string mpd_password(const PlayerSettings& settings) {
    const std::string& path = settings.password_file;
    if (path.empty())
        return settings.password;
    struct stat file {};
    if (::stat(path.c_str(), &file) == 0 && !S_ISREG(file.st_mode)) // A pipe would block.
        throw Error(ErrorCode::invalid, "{} is not a plain file", printable(path));
    std::string password = read_file(path, 4 * most_password_bytes);
    password.resize(std::min(password.find_first_of("\r\n"), password.size()));
    if (!is_usable_password(password))
        throw Error(ErrorCode::invalid, "the first line of {} is no password", printable(path));
    return password;
}

} // namespace hd44780::pages
