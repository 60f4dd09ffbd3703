#include "runtime/server/tcp_listener.h"

#include "base/error.h"
#include "base/strings.h"
#include "base/values.h"

#include <arpa/inet.h>
#include <netdb.h>
#include <netinet/tcp.h>

#include <array>

namespace hd44780 {
namespace {

/// Empty if it is no numeric address.
std::string canonical_host(const std::string& host) {
    const int family = host.find(':') == host.npos ? AF_INET : AF_INET6;
    in6_addr binary{};
    std::array<char, INET6_ADDRSTRLEN> text{};
    if (::inet_pton(family, host.c_str(), &binary) == 1)
        ::inet_ntop(family, &binary, text.data(), text.size());
    return text.data();
}

} // namespace

TcpAddress TcpAddress::parse(std::string_view text, const TcpAddress& defaults) {
    std::string_view host = text;
    std::string_view port;
    const std::size_t colon = text.rfind(':');
    if (text.find_first_not_of("0123456789") == text.npos) {
        std::swap(host, port);
    } else if (colon != text.npos &&
               (text.find(':') == colon || text.substr(0, colon).ends_with(']'))) {
        host = text.substr(0, colon);
        port = text.substr(colon + 1);
    }
    if (host.starts_with('[') && host.ends_with(']'))
        host = host.substr(1, host.size() - 2);

    TcpAddress address = defaults;
    if (!host.empty())
        address.host =
            lowercase(host) == "localhost" ? "127.0.0.1" : canonical_host(std::string(host));
    if (address.host.empty() || text.empty())
        throw Error(ErrorCode::invalid, "must be a numeric address such as \"{}\", not {}",
                    defaults.text(), quote(text));
    if (!port.empty())
        address.port = parse_integer("the port", port, 1, 65535);
    return address;
}

bool TcpAddress::can_be_listened_on() const {
    in6_addr binary{};
    if (::inet_pton(AF_INET6, host.c_str(), &binary) != 1)
        return true;
    return !IN6_IS_ADDR_MULTICAST(&binary) && !IN6_IS_ADDR_LINKLOCAL(&binary);
}

std::string TcpAddress::text() const {
    return host.find(':') == host.npos ? fmt::format("{}:{}", host, port)
                                       : fmt::format("[{}]:{}", host, port);
}

Fd listen_on(const TcpAddress& address) {
    const std::string what = "listen on " + address.text();
    addrinfo wanted{};
    wanted.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV;
    wanted.ai_socktype = SOCK_STREAM;
    addrinfo* found = nullptr;
    if (::getaddrinfo(address.host.c_str(), std::to_string(address.port).c_str(), &wanted,
                      &found) != 0)
        throw os_error(ErrorCode::device, what, EAFNOSUPPORT);
    const Handle<addrinfo, ::freeaddrinfo> owner(found);

    Fd socket(::socket(found->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
    if (!socket)
        throw os_error(ErrorCode::device, what);
    // Clients inherit the last two: replies leave at once, and a peer that vanishes is noticed.
    const int on = 1;
    ::setsockopt(socket.get(), SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    ::setsockopt(socket.get(), IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    ::setsockopt(socket.get(), SOL_SOCKET, SO_KEEPALIVE, &on, sizeof on);
    if (::bind(socket.get(), found->ai_addr, found->ai_addrlen) < 0 ||
        ::listen(socket.get(), SOMAXCONN) < 0)
        throw os_error(ErrorCode::device, what);
    return socket;
}

} // namespace hd44780
