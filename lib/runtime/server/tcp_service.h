#pragma once

#include "base/backoff.h"
#include "runtime/if_absent.h"
#include "runtime/server/server.h"
#include "runtime/server/tcp_listener.h"

namespace hd44780 {

/// A line protocol on a TCP address that may change, or be taken for a while.
class TcpService {
public:
    /// `advice` is for a user whose address cannot be had.
    TcpService(EventLoop& loop, Protocol protocol, std::string advice,
               std::function<void(const TcpAddress&)> on_listening);

    /// Serves `address`, or nothing. Clients stay connected through a move that throws, unless the
    /// old socket was in the new one's way.
    void move_to(const std::optional<TcpAddress>& address, IfAbsent if_taken);

private:
    void close();

    EventLoop& loop_;
    Protocol protocol_;
    std::string advice_;
    std::function<void(const TcpAddress&)> on_listening_;
    std::optional<TcpAddress> address_; ///< Served, or waited for.
    Backoff backoff_;
    Timer retry_;
    Fd listener_;
    std::optional<Server> server_;
};

} // namespace hd44780
