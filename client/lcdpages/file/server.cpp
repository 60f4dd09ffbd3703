#include "lcdpages/file/server.h"

#include "base/files.h"
#include "base/strings.h"
#include "base/values.h"
#include "settings/section.h"

#include <sys/stat.h>

namespace hd44780::pages {
namespace {

constexpr std::size_t most_password_bytes = 1024;

bool is_usable_password(std::string_view text) {
    const auto is_control = [](unsigned char byte) { return byte < ' '; };
    return !text.empty() && text.size() <= most_password_bytes &&
           std::ranges::none_of(text, is_control);
}

} // namespace

std::string ServerAddress::text() const {
    return is_path() ? printable(host) : fmt::format("{}, port {}", host, port);
}

std::optional<ServerAddress> host_and_port_in(const Setting& setting, const std::string& text,
                                              int usual_port) {
    if (text.find('@') != text.npos)
        setting.fail("cannot have an @; give a password with the key password");
    ServerAddress address{.host = text, .port = usual_port};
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
        return std::nullopt;
    if (port)
        address.port = setting.parse([&] { return parse_integer("the port", *port, 1, 65535); });
    return address;
}

std::string full_path_in(const Setting& setting) {
    std::string path = setting.text();
    if (!path.starts_with('/'))
        setting.fail("must be a full path, which starts with /");
    return path;
}

Password::Password(const Section& keys) {
    keys.one_of({"password", "password_file"});
    if (const auto password = keys.find("password")) {
        text_ = password->text();
        if (!is_usable_password(text_))
            password->fail("must be one line, of 1 to 1024 bytes");
    }
    if (const auto file = keys.find("password_file"))
        path_ = full_path_in(*file);
}

std::optional<std::string> Password::exposed_file(const std::string& pages_path) const {
    const std::string& path = path_.empty() ? pages_path : path_;
    struct stat file {};
    if (!is_given() || ::stat(path.c_str(), &file) < 0 || (file.st_mode & S_IROTH) == 0)
        return std::nullopt;
    return path;
}

std::string Password::read() const {
    if (path_.empty())
        return text_;
    struct stat file {};
    if (::stat(path_.c_str(), &file) == 0 && !S_ISREG(file.st_mode)) // A pipe would block.
        throw Error(ErrorCode::invalid, "{} is not a plain file", printable(path_));
    std::string password = read_file(path_, 4 * most_password_bytes);
    password.resize(std::min(password.find_first_of("\r\n"), password.size()));
    if (!is_usable_password(password))
        throw Error(ErrorCode::invalid, "the first line of {} must be the password",
                    printable(path_));
    return password;
}

} // namespace hd44780::pages
