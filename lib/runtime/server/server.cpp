#include "runtime/server/server.h"

#include "base/limits.h"
#include "runtime/logging.h"

#include <sys/socket.h>

namespace hd44780 {

Server::Server(EventLoop& loop, int listener, Protocol protocol)
    : loop_(loop), listener_(listener), protocol_(std::move(protocol)),
      watch_(loop, listener, [this] { accept_client(); }),
      retry_(loop, [this] { watch_.wait_for(EPOLLIN); }) {}

void Server::accept_client() {
    Fd socket(::accept4(listener_, nullptr, nullptr, SOCK_CLOEXEC | SOCK_NONBLOCK));
    if (!socket) {
        if (errno == EAGAIN || errno == EINTR || errno == ECONNABORTED)
            return;
        // Out of descriptors or memory. The client stays in the backlog, so the listener stays
        // ready: look away for a while.
        if (!starved_)
            log::warning(os_error(ErrorCode::failed, "accept more clients for now").what());
        starved_ = true;
        watch_.suspend();
        retry_.set_in(100ms);
        return;
    }
    if (connections_.empty())
        starved_ = false;
    if (connections_.size() >= limits::connections) {
        const Error full(ErrorCode::limit, "the limit of {} connections is reached",
                         limits::connections);
        log::debug(fmt::format("a {} client is turned away: {}", protocol_.name, full.what()));
        const std::string line = protocol_.refusal(full) + '\n';
        ::send(socket.get(), line.data(), line.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
        return;
    }
    const auto place = connections_.emplace(connections_.end());
    try {
        place->emplace(loop_, std::move(socket), protocol_, backlog_,
                       [this, place] { connections_.erase(place); });
    } catch (...) {
        connections_.erase(place);
        throw;
    }
}

} // namespace hd44780
