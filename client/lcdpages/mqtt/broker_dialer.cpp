#include "lcdpages/mqtt/broker_dialer.h"

namespace hd44780::pages {

BrokerDialer::BrokerDialer(EventLoop& loop, MqttConnection::Options options, Callbacks callbacks)
    : loop_(loop), options_(std::move(options)), callbacks_(std::move(callbacks)),
      next_attempt_(loop, [this] { dial(); }),
      patience_(loop, [this] { callbacks_.failed(std::string(broker_is_silent)); }) {
    next_attempt_.set_in(0s);
}

// A broker that lets us in and then throws us out is tried ever less often, too.
void BrokerDialer::dial_again() {
    if (steady_now() - connected_at_ > 10s)
        backoff_.reset();
    next_attempt_.set_in(backoff_.next());
}

void BrokerDialer::hurry() {
    backoff_.reset();
    if (!attempt_)
        next_attempt_.set_in(0s);
}

void BrokerDialer::dial() {
    const auto open = [options = options_]() -> Outcome {
        try {
            return {.connection = MqttConnection::open(options)};
        } catch (const std::exception& error) {
            return {.cause = error.what()};
        }
    };
    try {
        attempt_.emplace(loop_, open, [this](Outcome outcome) { take(std::move(outcome)); });
        patience_.set_in(4s);
    } catch (const std::exception& error) {
        take({.cause = error.what()});
    }
}

void BrokerDialer::take(Outcome outcome) {
    attempt_.reset();
    patience_.set(std::nullopt);
    if (outcome.connection) {
        connected_at_ = steady_now();
        callbacks_.connected(std::move(outcome.connection));
        return;
    }
    next_attempt_.set_in(backoff_.next());
    callbacks_.failed(outcome.cause);
}

} // namespace hd44780::pages
