#pragma once

#include "base/clock.h"
#include "lcdpages/mqtt/message.h"
#include "lcdpages/mqtt/mqtt_settings.h"

#include <memory>
#include <vector>

struct mosquitto;

namespace hd44780::pages {

/// Why a broker cannot be used, when it is silent at any stage.
constexpr std::string_view broker_is_silent = "it does not answer";

/// One connection to a broker, through libmosquitto. It knows of no event loop. One thread opens
/// it, and may then hand it to another. All but open() return at once.
class MqttConnection {
public:
    struct Options {
        BrokerSettings broker;
        std::string client_id;
        /// The broker publishes it if the connection breaks. A clean end publishes it too.
        std::optional<Message> will;

        bool operator==(const Options&) const = default;
    };

    struct Received {
        Message message;
        /// The numbers of the subscriptions that it came by, if the broker tells them.
        std::vector<std::uint32_t> subscriptions;
    };

    /// The broker's answer to a subscription, or to a message that was to be confirmed.
    struct Answer {
        int packet = 0;
        std::string refusal; ///< Empty if there is none.
    };

    struct News {
        std::vector<Received> messages;
        std::vector<Answer> answers;
    };

    /// The broker is asked to send no longer packet. Only MQTT 5 can ask that.
    static constexpr std::uint32_t most_packet_bytes = 2 * 1024 * 1024;
    /// A broker that falls silent is given up after about twice this time.
    static constexpr std::chrono::seconds keep_alive = 20s;

    /// Blocks until the broker has let it in, with MQTT 5 or else 3.1.1. What it throws is the
    /// cause.
    static std::unique_ptr<MqttConnection> open(const Options& options);

    explicit MqttConnection(const Options& options);
    MqttConnection(const MqttConnection&) = delete;
    MqttConnection& operator=(const MqttConnection&) = delete;
    ~MqttConnection();

    int descriptor() const;
    bool has_unsent() const;

    // These three throw when the connection has ended. Its descriptor may then be closed.
    /// Reads one packet, and any others that TLS has decoded with it.
    News receive();
    void transmit();
    /// Call it a few times within each keep_alive.
    void check_life();

    // These two return the packet's number, and throw if the packet cannot be sent.
    int publish(const Message& message, bool wants_answer);
    int subscribe(const std::string& filter, std::uint32_t number);
    void unsubscribe(const std::string& filter);

    static bool matches(const std::string& filter, const std::string& topic);

private:
    struct Callbacks;

    void set_up(int version);
    /// Returns false if this version of MQTT may be what the broker has refused.
    bool log_in(int version);
    int wait_for_admission();
    std::string cause_of(int result) const;
    void check(int result) const;

    Options options_;
    ::mosquitto* handle_ = nullptr;
    std::optional<int> admission_; ///< The broker's code, once it has answered.
    bool numbers_subscriptions_ = false;
    std::string tls_errors_;
    News news_;
};

} // namespace hd44780::pages
