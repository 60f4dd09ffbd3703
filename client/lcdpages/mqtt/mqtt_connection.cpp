#include "lcdpages/mqtt/mqtt_connection.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"
#include "lcdpages/mqtt/libmosquitto.h"
#include "runtime/event_loop.h"

#include <poll.h>

#include <cstring>

namespace hd44780::pages {
namespace {

constexpr std::string_view broker_hung_up = "it has closed the connection";
constexpr std::string_view broker_speaks_no_mqtt = "what it sends is not MQTT";
constexpr std::string_view tls_has_failed = "TLS has failed; if that port has no TLS, use mqtt://";

const Libmosquitto& library() {
    return Libmosquitto::get();
}

struct Properties {
    Properties() = default;
    Properties(const Properties&) = delete;
    Properties& operator=(const Properties&) = delete;
    ~Properties() { library().mosquitto_property_free_all(&list); }

    mosquitto_property* list = nullptr;
};

/// The library's sentence, as a part of ours.
std::string in_own_words(std::string_view sentence) {
    return lowercase(sentence.substr(0, sentence.find_last_not_of('.') + 1));
}

std::string cause_of_tls_errors(const std::string& errors) {
    const auto has = [&](std::string_view words) { return errors.find(words) != errors.npos; };
    if (has("host name verification failed"))
        return "its certificate is for another name; use that name as the broker's address";
    if (has("Unable to load CA"))
        return "ca_file holds no certificate in the PEM format";
    if (has("certificate verify failed"))
        return "its certificate is not trusted, or is out of date; check ca_file and the clock";
    if (has("certificate required"))
        return "it wants a client certificate, which lcdpages cannot give";
    return std::string(tls_has_failed);
}

std::string cause_of_refusal(int code, bool has_user) {
    const bool is_of_login =
        code == CONNACK_REFUSED_BAD_USERNAME_PASSWORD || code == CONNACK_REFUSED_NOT_AUTHORIZED ||
        code == MQTT_RC_BAD_USERNAME_OR_PASSWORD || code == MQTT_RC_NOT_AUTHORIZED;
    if (is_of_login && has_user)
        return "it refuses the user or the password";
    if (is_of_login)
        return "it refuses a client with no password; give user and password under [mqtt]";
    if (code < MQTT_RC_UNSPECIFIED)
        return in_own_words(library().mosquitto_connack_string(code));
    return "it refuses the connection: " + in_own_words(library().mosquitto_reason_string(code));
}

std::string refusal_of(int code) {
    if (code < MQTT_RC_UNSPECIFIED)
        return "";
    return in_own_words(library().mosquitto_reason_string(code));
}

} // namespace

/// They only take notes, so that none of our code runs inside the library.
struct MqttConnection::Callbacks {
    static MqttConnection& of(void* self) { return *static_cast<MqttConnection*>(self); }

    static void admitted(mosquitto* /*handle*/, void* self, int code, int /*flags*/,
                         const mosquitto_property* properties) {
        of(self).admission_ = code;
        std::uint8_t is_available = 1;
        library().mosquitto_property_read_byte(properties, MQTT_PROP_SUBSCRIPTION_ID_AVAILABLE,
                                               &is_available, false);
        if (is_available == 0)
            of(self).numbers_subscriptions_ = false;
    }

    static void logged(mosquitto* /*handle*/, void* self, int level, const char* text) {
        if (level == MOSQ_LOG_ERR)
            run_callback([&] { of(self).tls_errors_ += text; });
    }

    static void received(mosquitto* /*handle*/, void* self, const mosquitto_message* message,
                         const mosquitto_property* properties) {
        run_callback([&] {
            Received got{.message = {.topic = message->topic, .is_retained = message->retain}};
            if (message->payload != nullptr)
                got.message.payload.assign(static_cast<char*>(message->payload),
                                           message->payloadlen);
            const mosquitto_property* found = properties;
            for (bool is_later = false; found != nullptr; is_later = true) {
                std::uint32_t number = 0;
                found = library().mosquitto_property_read_varint(
                    found, MQTT_PROP_SUBSCRIPTION_IDENTIFIER, &number, is_later);
                if (found != nullptr)
                    got.subscriptions.push_back(number);
            }
            of(self).news_.messages.push_back(std::move(got));
        });
    }

    static void published(mosquitto* /*handle*/, void* self, int packet, int code,
                          const mosquitto_property* /*properties*/) {
        run_callback([&] { of(self).news_.answers.push_back({packet, refusal_of(code)}); });
    }

    static void subscribed(mosquitto* handle, void* self, int packet, int count, const int* codes) {
        published(handle, self, packet, count > 0 ? *codes : 0, nullptr);
    }
};

std::unique_ptr<MqttConnection> MqttConnection::open(const Options& options) {
    for (const int version : {MQTT_PROTOCOL_V5, MQTT_PROTOCOL_V311}) {
        auto connection = std::make_unique<MqttConnection>(options);
        if (connection->log_in(version))
            return connection;
    }
    if (options.broker.uses_tls)
        throw Error(ErrorCode::failed, "{}", tls_has_failed);
    throw Error(ErrorCode::failed, "{}; check the port, and use mqtts:// if it has TLS",
                broker_hung_up);
}

MqttConnection::MqttConnection(const Options& options)
    : options_(options), handle_(library().mosquitto_new(options.client_id.c_str(), true, this)) {
    if (handle_ == nullptr)
        throw os_error(ErrorCode::failed, "start a client");
}

// If the will cannot be sent now, neither can the goodbye, and then the broker publishes it.
MqttConnection::~MqttConnection() {
    if (admission_ == 0 && descriptor() >= 0) {
        if (const std::optional<Message>& will = options_.will)
            library().mosquitto_publish(handle_, nullptr, will->topic.c_str(),
                                        static_cast<int>(will->payload.size()),
                                        will->payload.data(), 0, will->is_retained);
        library().mosquitto_disconnect(handle_);
    }
    library().mosquitto_destroy(handle_);
}

int MqttConnection::descriptor() const {
    return library().mosquitto_socket(handle_);
}

bool MqttConnection::has_unsent() const {
    return library().mosquitto_want_write(handle_);
}

MqttConnection::News MqttConnection::receive() {
    check(library().mosquitto_loop_read(handle_, 1));
    return std::exchange(news_, {});
}

void MqttConnection::transmit() {
    check(library().mosquitto_loop_write(handle_, 1));
}

void MqttConnection::check_life() {
    check(library().mosquitto_loop_misc(handle_));
}

int MqttConnection::publish(const Message& message, bool wants_answer) {
    int packet = 0;
    const std::size_t earlier_answers = news_.answers.size();
    check(library().mosquitto_publish(
        handle_, &packet, message.topic.c_str(), static_cast<int>(message.payload.size()),
        message.payload.data(), wants_answer ? 1 : 0, message.is_retained));
    news_.answers.resize(earlier_answers); // The library answers itself for what it has written.
    return packet;
}

int MqttConnection::subscribe(const std::string& filter, std::uint32_t number) {
    Properties properties;
    if (numbers_subscriptions_)
        check(library().mosquitto_property_add_varint(&properties.list,
                                                      MQTT_PROP_SUBSCRIPTION_IDENTIFIER, number));
    int packet = 0;
    check(
        library().mosquitto_subscribe_v5(handle_, &packet, filter.c_str(), 0, 0, properties.list));
    return packet;
}

void MqttConnection::unsubscribe(const std::string& filter) {
    library().mosquitto_unsubscribe(handle_, nullptr, filter.c_str());
}

bool MqttConnection::matches(const std::string& filter, const std::string& topic) {
    bool is_match = false;
    library().mosquitto_topic_matches_sub(filter.c_str(), topic.c_str(), &is_match);
    return is_match;
}

void MqttConnection::set_up(int version) {
    const auto require = [](int result) {
        if (result != MOSQ_ERR_SUCCESS)
            throw Error(ErrorCode::failed, "{}",
                        in_own_words(library().mosquitto_strerror(result)));
    };
    numbers_subscriptions_ = version == MQTT_PROTOCOL_V5;
    require(library().mosquitto_int_option(handle_, MOSQ_OPT_PROTOCOL_VERSION, version));
    require(library().mosquitto_int_option(handle_, MOSQ_OPT_TCP_NODELAY, 1));
    library().mosquitto_connect_v5_callback_set(handle_, Callbacks::admitted);
    library().mosquitto_log_callback_set(handle_, Callbacks::logged);
    library().mosquitto_message_v5_callback_set(handle_, Callbacks::received);
    library().mosquitto_publish_v5_callback_set(handle_, Callbacks::published);
    library().mosquitto_subscribe_callback_set(handle_, Callbacks::subscribed);
    if (const std::optional<Message>& will = options_.will)
        require(library().mosquitto_will_set(handle_, will->topic.c_str(),
                                             static_cast<int>(will->payload.size()),
                                             will->payload.data(), 0, will->is_retained));
    const BrokerSettings& broker = options_.broker;
    if (!broker.user.empty()) {
        const std::string password = broker.password.read();
        require(library().mosquitto_username_pw_set(handle_, broker.user.c_str(),
                                                    password.empty() ? nullptr : password.c_str()));
    }
    if (!broker.uses_tls)
        return;
    if (!broker.ca_file.empty() && ::access(broker.ca_file.c_str(), R_OK) < 0)
        throw os_error(ErrorCode::failed, "read " + printable(broker.ca_file));
    // From a folder, OpenSSL reads only the certificate that it needs. The bundle takes a megabyte.
    const char* folder = std::getenv("SSL_CERT_DIR");
    if (folder == nullptr)
        folder = "/etc/ssl/certs";
    const bool has_file = !broker.ca_file.empty();
    require(library().mosquitto_tls_set(handle_, has_file ? broker.ca_file.c_str() : nullptr,
                                        has_file ? nullptr : folder, nullptr, nullptr, nullptr));
}

bool MqttConnection::log_in(int version) {
    set_up(version);
    Properties properties;
    if (version == MQTT_PROTOCOL_V5)
        library().mosquitto_property_add_int32(&properties.list, MQTT_PROP_MAXIMUM_PACKET_SIZE,
                                               most_packet_bytes);
    const ServerAddress& address = options_.broker.address;
    int result = library().mosquitto_connect_bind_v5(handle_, address.host.c_str(), address.port,
                                                     keep_alive.count(), nullptr, properties.list);
    if (result == MOSQ_ERR_SUCCESS)
        result = wait_for_admission();
    const std::string cause = cause_of(result);
    library().mosquitto_log_callback_set(handle_, nullptr);

    // Version 2.0.21 takes an older broker's refusal for a malformed packet.
    const bool is_unreadable = version == MQTT_PROTOCOL_V5 && cause == broker_speaks_no_mqtt;
    if (admission_ == MQTT_RC_UNSUPPORTED_PROTOCOL_VERSION ||
        (!admission_ && (cause == broker_hung_up || is_unreadable)))
        return false;
    if (!admission_)
        throw Error(ErrorCode::failed, "{}", cause);
    if (*admission_ != 0)
        throw Error(ErrorCode::permission, "{}",
                    cause_of_refusal(*admission_, !options_.broker.user.empty()));
    return true;
}

// Only the library's own loop knows what a TLS handshake waits for; mosquitto_want_write() would
// make this spin. Version 2.0.11 takes a reset for a handshake that goes on, and would spin on
// that.
int MqttConnection::wait_for_admission() {
    const Time deadline = steady_now() + 10s;
    while (steady_now() < deadline) {
        pollfd socket{.fd = descriptor()};
        const bool was_reset = ::poll(&socket, 1, 0) > 0;
        const int result = library().mosquitto_loop(handle_, 5000, 1);
        if (result != MOSQ_ERR_SUCCESS || admission_)
            return result;
        if (was_reset)
            return MOSQ_ERR_CONN_LOST;
    }
    return MOSQ_ERR_KEEPALIVE;
}

std::string MqttConnection::cause_of(int result) const {
    const int number = result == MOSQ_ERR_ERRNO ? errno : 0;
    if (!tls_errors_.empty() || result == MOSQ_ERR_TLS)
        return cause_of_tls_errors(tls_errors_);
    if (result == MOSQ_ERR_EAI)
        return "its host name is not found; check the address";
    if (result == MOSQ_ERR_KEEPALIVE || number == ETIMEDOUT)
        return std::string(broker_is_silent);
    if (number == ECONNREFUSED)
        return "it refuses the connection; it is not running, or does not listen there";
    if (result == MOSQ_ERR_CONN_LOST || result == MOSQ_ERR_NO_CONN || number == EPROTO ||
        number == EPIPE)
        return std::string(broker_hung_up);
    if (result == MOSQ_ERR_PROTOCOL || result == MOSQ_ERR_MALFORMED_PACKET)
        return std::string(broker_speaks_no_mqtt);
    return in_own_words(number != 0 ? std::strerror(number) : library().mosquitto_strerror(result));
}

// After the broker's own goodbye, the library closes the socket and reports success.
void MqttConnection::check(int result) const {
    if (result == MOSQ_ERR_SUCCESS && descriptor() < 0)
        result = MOSQ_ERR_CONN_LOST;
    if (result == MOSQ_ERR_OVERSIZE_PACKET)
        throw Error(ErrorCode::limit, "too long for the broker");
    if (result != MOSQ_ERR_SUCCESS)
        throw Error(ErrorCode::failed, "{}", cause_of(result));
}

} // namespace hd44780::pages
