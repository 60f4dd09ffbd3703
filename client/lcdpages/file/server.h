#pragma once

#include <optional>
#include <string>

namespace hd44780 {
class Section;
class Setting;
} // namespace hd44780

/// The keys that tell how to reach a server.
namespace hd44780::pages {

struct ServerAddress {
    std::string host; ///< A name, an address, or a socket's path.
    int port = 0;

    bool is_path() const { return host.starts_with('/'); }
    /// For a message.
    std::string text() const;
    bool operator==(const ServerAddress&) const = default;
};

/// From HOST, HOST:PORT or [HOST]:PORT. Nothing, if `text` names no host. It refuses a port that is
/// wrong, and an @, before which a password may stand.
std::optional<ServerAddress> host_and_port_in(const Setting& setting, const std::string& text,
                                              int usual_port);

/// Refuses a path that does not start with a slash.
std::string full_path_in(const Setting& setting);

/// The keys `password` and `password_file`. No message cites the password.
class Password {
public:
    Password() = default;
    /// Throws ErrorCode::config. It does not open the file.
    explicit Password(const Section& keys);

    bool is_given() const { return !text_.empty() || !path_.empty(); }
    /// The file that holds it, if every user can read that file.
    std::optional<std::string> exposed_file(const std::string& pages_path) const;
    /// Empty if there is none. Throws if its file cannot be read, or holds none.
    std::string read() const;
    bool operator==(const Password&) const = default;

private:
    std::string text_;
    std::string path_;
};

} // namespace hd44780::pages
