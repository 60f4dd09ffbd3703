#pragma once

#include "base/backoff.h"
#include "lcdpages/mqtt/mqtt_connection.h"
#include "lcdpages/values/thread_call.h"

namespace hd44780::pages {

/// Tries to connect until it succeeds. Each attempt has a thread, since the library blocks on a
/// name and on a host that is off, and since a TLS handshake takes long on a small board.
class BrokerDialer {
public:
    /// These are called from the loop, and must not destroy the dialer.
    struct Callbacks {
        std::function<void(std::unique_ptr<MqttConnection> connection)> connected;
        /// For each attempt that fails, and for one that is slow.
        std::function<void(const std::string& cause)> failed;
    };

    /// It begins at once.
    BrokerDialer(EventLoop& loop, MqttConnection::Options options, Callbacks callbacks);

    const MqttConnection::Options& options() const { return options_; }
    /// After the connection is lost.
    void dial_again();
    /// Ends the pause between two attempts.
    void hurry();

private:
    struct Outcome {
        std::unique_ptr<MqttConnection> connection;
        std::string cause;
    };

    void dial();
    void take(Outcome outcome);

    EventLoop& loop_;
    MqttConnection::Options options_;
    Callbacks callbacks_;
    Backoff backoff_{8s};
    Time connected_at_;
    std::optional<ThreadCall<Outcome>> attempt_;
    Timer next_attempt_;
    Timer patience_;
};

} // namespace hd44780::pages
