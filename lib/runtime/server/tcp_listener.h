#pragma once

#include "base/files.h"

namespace hd44780 {

struct TcpAddress {
    std::string host; ///< Numeric, since a lookup could hang, or change what the user meant.
    int port = 0;

    /// HOST:PORT, [IPV6]:PORT, or either half alone, with the other from `defaults`.
    static TcpAddress parse(std::string_view text, const TcpAddress& defaults);

    bool is_loopback() const { return host.starts_with("127.") || host == "::1"; }
    /// False where no computer could: an IPv6 address that is multicast, or needs an interface.
    bool can_be_listened_on() const;
    std::string text() const;
    bool operator==(const TcpAddress&) const = default;
};

/// A listening socket that does not block.
Fd listen_on(const TcpAddress& address);

} // namespace hd44780
