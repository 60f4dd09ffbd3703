#include "lcdpages/players/mpd/mpd_dialer.h"

#include "base/strings.h"
#include "lcdpages/players/player.h"
#include "protocol/socket_path.h"

#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#include <array>
#include <cstring>

namespace hd44780::pages {
namespace {

using HostAddresses = Handle<addrinfo, ::freeaddrinfo>;

/// Null if there is none. It blocks, unless `flags` has AI_NUMERICHOST.
HostAddresses addresses_of_host(const ServerAddress& address, int flags) {
    const addrinfo hints{.ai_flags = flags | AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
    addrinfo* found = nullptr;
    const std::string port = std::to_string(address.port);
    if (::getaddrinfo(address.host.c_str(), port.c_str(), &hints, &found) != 0)
        return nullptr;
    return HostAddresses(found);
}

/// The same place, with hosts in digits. It blocks.
std::vector<ServerAddress> look_up_host(const ServerAddress& address) {
    const HostAddresses found = addresses_of_host(address, 0);
    std::vector<ServerAddress> numeric;
    for (const addrinfo* each = found.get(); each != nullptr; each = each->ai_next) {
        std::array<char, NI_MAXHOST> digits{};
        if (::getnameinfo(each->ai_addr, each->ai_addrlen, digits.data(), digits.size(), nullptr, 0,
                          NI_NUMERICHOST) == 0)
            numeric.push_back({.host = digits.data(), .port = address.port});
    }
    return numeric;
}

/// On failure the result is empty and errno tells why.
Fd begin_tcp_connection(const addrinfo& address) {
    Fd socket(::socket(address.ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
    if (!socket)
        return {};
    const auto set = [&](int level, int option, int value) {
        ::setsockopt(socket.get(), level, option, &value, sizeof value);
    };
    set(IPPROTO_TCP, TCP_NODELAY, 1);
    // A machine that loses its power sends nothing. This notices it within a minute.
    set(SOL_SOCKET, SO_KEEPALIVE, 1);
    set(IPPROTO_TCP, TCP_KEEPIDLE, 30);
    set(IPPROTO_TCP, TCP_KEEPINTVL, 10);
    set(IPPROTO_TCP, TCP_KEEPCNT, 3);
    if (::connect(socket.get(), address.ai_addr, address.ai_addrlen) != 0 && errno != EINPROGRESS)
        return {};
    return socket;
}

std::string why_not_connected(int error) {
    if (error == EAGAIN || error == ETIMEDOUT)
        return std::string(mpd_hangs);
    if (error == ENOENT || error == ECONNREFUSED)
        return "it is not running, or does not listen there";
    return std::strerror(error);
}

} // namespace

MpdDialer::MpdDialer(EventLoop& loop, Callbacks callbacks)
    : loop_(loop), callbacks_(std::move(callbacks)), timer_(loop, [this] { try_next(); }) {}

void MpdDialer::dial(const std::vector<ServerAddress>& addresses, Duration delay) {
    untried_.assign(addresses.begin(), addresses.end());
    timer_.set_in(delay);
}

void MpdDialer::try_next() {
    lookup_.reset();
    watch_.reset();
    socket_ = {};
    while (!untried_.empty()) {
        const ServerAddress address = std::move(untried_.front());
        untried_.pop_front();
        if (address.is_path()) {
            socket_ = connect_unix(address.host, SOCK_NONBLOCK);
        } else if (const HostAddresses numeric = addresses_of_host(address, AI_NUMERICHOST)) {
            socket_ = begin_tcp_connection(*numeric);
        } else {
            look_up(address);
            return;
        }
        if (!socket_) {
            cause_ = why_not_connected(errno);
            continue;
        }
        cause_ = mpd_hangs;
        timer_.set_in(player_patience);
        watch_.emplace(loop_, socket_.get(), [this] { finish_connecting(); });
        watch_->wait_for(EPOLLOUT);
        return;
    }
    callbacks_.failed(cause_);
}

void MpdDialer::look_up(const ServerAddress& address) {
    has_looked_up_ = true;
    cause_ = "its host name is not found; check the address";
    try {
        lookup_.emplace(
            loop_, [address] { return look_up_host(address); },
            [this](const std::vector<ServerAddress>& found) { take_lookup(found); });
    } catch (const std::exception& error) {
        cause_ = error.what();
        take_lookup({});
    }
}

void MpdDialer::take_lookup(const std::vector<ServerAddress>& found) {
    untried_.insert(untried_.end(), found.begin(), found.end());
    timer_.set_in(0s);
}

void MpdDialer::finish_connecting() {
    int error = 0;
    socklen_t size = sizeof error;
    ::getsockopt(socket_.get(), SOL_SOCKET, SO_ERROR, &error, &size);
    watch_.reset();
    if (error != 0) {
        cause_ = why_not_connected(error);
        timer_.set_in(0s);
        return;
    }
    timer_.set(std::nullopt);
    callbacks_.connected(std::move(socket_));
}

} // namespace hd44780::pages
