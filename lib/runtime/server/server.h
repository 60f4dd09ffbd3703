#pragma once

#include "runtime/server/connection.h"

#include <list>
#include <optional>

namespace hd44780 {

/// Accepts clients on a listening socket, up to limits::connections, and owns their connections.
class Server {
public:
    /// Borrows `listener`, which must not block.
    Server(EventLoop& loop, int listener, Protocol protocol);

private:
    void accept_client();

    EventLoop& loop_;
    int listener_;
    Protocol protocol_;
    std::size_t backlog_ = 0;
    std::list<std::optional<Connection>> connections_;
    bool starved_ = false;
    IoWatch watch_;
    Timer retry_;
};

} // namespace hd44780
