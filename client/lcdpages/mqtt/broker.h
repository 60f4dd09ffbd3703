#pragma once

#include "lcdpages/mqtt/broker_dialer.h"
#include "lcdpages/values/complaints.h"

namespace hd44780::pages {

/// Keeps a connection to the file's broker, and the subscriptions on it, through restarts of that
/// broker and reloads of the file. It logs once why there is none. Until it is configured, it has
/// no socket and no thread. For the event loop's thread only.
class Broker {
public:
    /// Each may be empty. They are called from the loop, and must not end a subscription.
    struct Listener {
        std::function<void(const Message& message)> received;
        /// For each new connection, after the subscriptions are sent.
        std::function<void()> connected;
        /// The connection has ended, or cannot be made. The log has the cause.
        std::function<void(const std::string& cause)> lost;
        /// There is room to publish again.
        std::function<void()> drained;
    };

    /// It must end before its broker does.
    class Subscription {
    public:
        Subscription(Broker& broker, std::string filter, Listener listener);
        Subscription(const Subscription&) = delete;
        Subscription& operator=(const Subscription&) = delete;
        ~Subscription();

    private:
        friend Broker;
        Broker& broker_;
        std::string filter_;
        Listener listener_;
    };

    using Failed = std::function<void(const std::string& cause)>;

    Broker(EventLoop& loop, Complaints& complaints);
    Broker(const Broker&) = delete;
    Broker& operator=(const Broker&) = delete;
    ~Broker();

    /// The connection stays if both are as they were.
    void configure(const std::optional<BrokerSettings>& settings,
                   const std::optional<Message>& will = {});
    bool is_connected() const { return connection_ != nullptr; }
    /// Whether the first attempt is under way.
    bool is_connecting() const { return dialer_ && !connection_ && cause_.empty(); }
    /// Why it is not connected. Empty while that is not yet known.
    const std::string& cause() const { return cause_; }

    /// Whether it is connected, and has sent all. Ask before publish(), so that nothing piles up.
    bool has_room() const { return connection_ && !connection_->has_unsent(); }
    /// It is lost if there is no connection. If `is_checked`, the log tells of the broker's
    /// refusal.
    void publish(const Message& message, bool is_checked = false);
    /// `failed` is called, perhaps at once, unless the broker confirms it. It is never sent later:
    /// a lamp must not go on when the broker comes back.
    void publish_confirmed(const Message& message, const Failed& failed);

private:
    struct Filter {
        std::uint32_t number = 0;
        std::vector<Subscription*> subscriptions;
    };

    struct Awaited {
        Failed failed;
        Time deadline;
    };

    void add(Subscription& subscription);
    void remove(Subscription& subscription);
    void subscribe(const std::string& filter);
    template <typename... Arguments>
    void tell_all(std::function<void(Arguments...)> Listener::*callback,
                  std::type_identity_t<Arguments>... arguments);

    void on_connected(std::unique_ptr<MqttConnection> connection);
    void on_failed(const std::string& cause);
    void serve();
    void check_life();
    void deliver(const MqttConnection::Received& received);
    void watch();
    void lose(const std::string& cause);
    void close(const std::string& cause);
    std::string subject() const;

    EventLoop& loop_;
    Complaints& complaints_;
    std::optional<BrokerDialer> dialer_;
    std::unique_ptr<MqttConnection> connection_;
    std::optional<IoWatch> socket_watch_;
    Timer life_timer_;
    std::map<std::string, Filter> filters_;
    std::uint32_t last_filter_number_ = 0;
    std::map<int, Awaited> awaited_; ///< By the packets' numbers.
    std::string cause_;
    Names logged_causes_; ///< Since it was last connected.
};

} // namespace hd44780::pages
