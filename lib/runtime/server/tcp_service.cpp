#include "runtime/server/tcp_service.h"

#include "runtime/logging.h"

namespace hd44780 {

TcpService::TcpService(EventLoop& loop, Protocol protocol, std::string advice,
                       std::function<void(const TcpAddress&)> on_listening)
    : loop_(loop), protocol_(std::move(protocol)), advice_(std::move(advice)),
      on_listening_(std::move(on_listening)),
      retry_(loop, [this] { move_to(std::exchange(address_, std::nullopt), IfAbsent::insist); }) {}

void TcpService::move_to(const std::optional<TcpAddress>& address, IfAbsent if_taken) {
    if (address == address_)
        return;
    if (!address || if_taken != IfAbsent::fail || (address_ && address_->port == address->port))
        close();
    if (!address)
        return;
    try {
        Fd listener = listen_on(*address);
        close();
        listener_ = std::move(listener);
        server_.emplace(loop_, listener_.get(), protocol_);
        backoff_.reset();
        on_listening_(*address);
    } catch (const Error& error) {
        if (if_taken == IfAbsent::fail)
            throw Error(error.code(), "{}; {}", error.what(), advice_);
        if (!backoff_.is_failing())
            log::warning(fmt::format("{}; {}; still trying", error.what(), advice_));
        retry_.set_in(backoff_.next());
    }
    address_ = address;
}

void TcpService::close() {
    server_.reset();
    listener_ = Fd();
    address_.reset();
    retry_.set(std::nullopt);
}

} // namespace hd44780
