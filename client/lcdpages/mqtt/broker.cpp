#include "lcdpages/mqtt/broker.h"

#include "base/strings.h"
#include "runtime/logging.h"

#include <random>

namespace hd44780::pages {
namespace {

constexpr Duration time_to_confirm = 3s;
constexpr std::size_t most_awaited = 256;

/// Two clients with one id throw each other off, and cloned cards share their name and machine id.
std::string new_client_id() {
    std::random_device random;
    return fmt::format("lcdpages{:06x}{:08x}", random() & 0xffffff, random());
}

} // namespace

Broker::Subscription::Subscription(Broker& broker, std::string filter, Listener listener)
    : broker_(broker), filter_(std::move(filter)), listener_(std::move(listener)) {
    broker_.add(*this);
}

Broker::Subscription::~Subscription() {
    broker_.remove(*this);
}

Broker::Broker(EventLoop& loop, Complaints& complaints)
    : loop_(loop), complaints_(complaints), life_timer_(loop, [this] { check_life(); }) {}

Broker::~Broker() = default;

void Broker::configure(const std::optional<BrokerSettings>& settings,
                       const std::optional<Message>& will) {
    if (dialer_ && dialer_->options().broker == settings && dialer_->options().will == will) {
        if (!connection_)
            dialer_->hurry(); // The password's file may have been mended.
        return;
    }
    dialer_.reset();
    logged_causes_.clear();
    if (connection_)
        close("the file was reloaded");
    cause_.clear();
    if (!settings)
        return;
    // A new id, since an attempt with the old settings may still get through.
    dialer_.emplace(
        loop_,
        MqttConnection::Options{.broker = *settings, .client_id = new_client_id(), .will = will},
        BrokerDialer::Callbacks{
            .connected =
                [this](std::unique_ptr<MqttConnection> made) { on_connected(std::move(made)); },
            .failed = [this](const std::string& cause) { on_failed(cause); },
        });
}

void Broker::publish(const Message& message, bool is_checked) {
    if (!connection_)
        return;
    const auto refused = [this, topic = message.topic](const std::string& cause) {
        complaints_.tell("cannot publish to " + topic, {.cause = cause}, steady_now());
    };
    try {
        const bool wants_answer = is_checked && awaited_.size() < most_awaited;
        const int packet = connection_->publish(message, wants_answer);
        if (wants_answer)
            awaited_[packet] = {refused, Time::max()};
    } catch (const Error& error) {
        // If the connection has broken, serve() will notice, and that is told instead.
        if (error.code() == ErrorCode::limit)
            refused(error.what());
    }
    watch();
}

void Broker::publish_confirmed(const Message& message, const Failed& failed) {
    if (!connection_) {
        failed("no broker");
        return;
    }
    if (awaited_.size() >= most_awaited + filters_.size()) {
        failed("broker is busy");
        return;
    }
    try {
        awaited_[connection_->publish(message, true)] = {failed, steady_now() + time_to_confirm};
    } catch (const Error& error) {
        failed(error.what());
    }
    life_timer_.set_in(1s);
    watch();
}

void Broker::add(Subscription& subscription) {
    Filter& filter = filters_[subscription.filter_];
    if (filter.subscriptions.empty())
        filter.number = ++last_filter_number_;
    filter.subscriptions.push_back(&subscription);
    if (connection_)
        subscribe(subscription.filter_); // Even a second time, for the retained messages.
}

void Broker::remove(Subscription& subscription) {
    const auto filter = filters_.find(subscription.filter_);
    std::erase(filter->second.subscriptions, &subscription);
    if (!filter->second.subscriptions.empty())
        return;
    if (connection_)
        connection_->unsubscribe(filter->first);
    filters_.erase(filter);
}

void Broker::subscribe(const std::string& filter) {
    const auto refused = [this, filter](const std::string& cause) {
        complaints_.tell("cannot subscribe to " + filter, {.cause = cause}, steady_now());
    };
    try {
        awaited_[connection_->subscribe(filter, filters_.at(filter).number)] = {refused,
                                                                                Time::max()};
    } catch (const Error& error) {
        refused(error.what());
    }
    watch();
}

template <typename... Arguments>
void Broker::tell_all(std::function<void(Arguments...)> Listener::*callback,
                      std::type_identity_t<Arguments>... arguments) {
    for (const auto& [name, filter] : filters_) {
        for (const Subscription* subscription : filter.subscriptions) {
            if (const auto& call = subscription->listener_.*callback)
                run_callback([&] { call(arguments...); });
        }
    }
}

void Broker::on_connected(std::unique_ptr<MqttConnection> connection) {
    if (!logged_causes_.empty())
        log::info("the MQTT broker is connected");
    else if (!cause_.empty())
        complaints_.tell(subject() + " was disconnected for a moment", {.cause = cause_},
                         steady_now());
    logged_causes_.clear();
    cause_.clear();
    connection_ = std::move(connection);
    socket_watch_.emplace(loop_, connection_->descriptor(), [this] { serve(); });
    life_timer_.set_in(1s);
    for (const auto& [name, filter] : filters_)
        subscribe(name);
    tell_all(&Listener::connected);
}

void Broker::on_failed(const std::string& cause) {
    if (logged_causes_.insert(cause).second)
        complaints_.write_each_time(fmt::format("cannot use {}: {}", subject(), cause));
    if (cause_ == cause)
        return;
    cause_ = cause;
    tell_all(&Listener::lost, cause_);
}

// Little is read at a time, so keys and pages get their turns in a flood. The rest waits in the
// socket and in the broker.
void Broker::serve() {
    const bool was_behind = connection_->has_unsent();
    MqttConnection::News news;
    try {
        if (was_behind)
            connection_->transmit();
        news = connection_->receive();
    } catch (const Error& error) {
        lose(error.what());
        return;
    }
    for (const MqttConnection::Answer& answer : news.answers) {
        const auto awaited = awaited_.extract(answer.packet);
        if (awaited && !answer.refusal.empty())
            awaited.mapped().failed(answer.refusal);
    }
    for (const MqttConnection::Received& received : news.messages)
        deliver(received);
    if (was_behind && !connection_->has_unsent())
        tell_all(&Listener::drained);
    watch();
}

// A message that waits in the socket of a silent broker would still arrive, much later. So that
// connection is given up.
void Broker::check_life() {
    Time deadline = Time::max();
    for (const auto& [packet, awaited] : awaited_)
        deadline = std::min(deadline, awaited.deadline);
    try {
        if (deadline <= steady_now())
            throw Error(ErrorCode::failed, "{}", broker_is_silent);
        connection_->check_life();
    } catch (const Error& error) {
        lose(error.what());
        return;
    }
    life_timer_.set(std::min(deadline, steady_now() + MqttConnection::keep_alive / 4));
    watch();
}

// Where two filters overlap, a broker may send a copy for each.
void Broker::deliver(const MqttConnection::Received& received) {
    for (const auto& [name, filter] : filters_) {
        const bool is_meant = received.subscriptions.empty() ||
                              std::ranges::count(received.subscriptions, filter.number) > 0;
        if (!is_meant || !MqttConnection::matches(name, received.message.topic))
            continue;
        for (const Subscription* subscription : filter.subscriptions) {
            if (subscription->listener_.received)
                run_callback([&] { subscription->listener_.received(received.message); });
        }
    }
}

void Broker::watch() {
    socket_watch_->wait_for(connection_->has_unsent() ? EPOLLIN | EPOLLOUT : EPOLLIN);
}

// The next attempt tells more, so the log waits for it.
void Broker::lose(const std::string& cause) {
    close(cause);
    dialer_->dial_again();
}

void Broker::close(const std::string& cause) {
    socket_watch_.reset();
    connection_.reset();
    life_timer_.set(std::nullopt);
    cause_ = cause;
    for (const auto& [packet, awaited] : std::exchange(awaited_, {})) {
        if (awaited.deadline != Time::max())
            awaited.failed("no answer");
    }
    tell_all(&Listener::lost, cause_);
}

std::string Broker::subject() const {
    return "the MQTT broker at " + dialer_->options().broker.address.text();
}

} // namespace hd44780::pages
