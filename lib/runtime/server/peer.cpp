#include "runtime/server/peer.h"

#include <fmt/core.h>
#include <netdb.h>
#include <sys/socket.h>

#include <array>

namespace hd44780 {
namespace {

constexpr const char* unknown_peer = "it has gone already";

std::string describe_process(int socket) {
    ucred credentials{};
    socklen_t size = sizeof credentials;
    if (::getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &credentials, &size) != 0)
        return unknown_peer;
    return fmt::format("process {} of user {}", credentials.pid, credentials.uid);
}

} // namespace

std::string describe_peer(int socket) {
    sockaddr_storage storage{};
    auto* address = reinterpret_cast<sockaddr*>(&storage);
    socklen_t size = sizeof storage;
    if (::getpeername(socket, address, &size) != 0)
        return unknown_peer;
    if (storage.ss_family == AF_UNIX)
        return describe_process(socket);
    std::array<char, NI_MAXHOST> host{};
    std::array<char, NI_MAXSERV> port{};
    if (::getnameinfo(address, size, host.data(), host.size(), port.data(), port.size(),
                      NI_NUMERICHOST | NI_NUMERICSERV) != 0)
        return unknown_peer;
    return fmt::format("from {}, port {}", host.data(), port.data());
}

} // namespace hd44780
