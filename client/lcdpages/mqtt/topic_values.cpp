#include "lcdpages/mqtt/topic_values.h"

#include "lcdpages/values/read_job.h"

namespace hd44780::pages {
namespace {

/// Posts each message of a topic. While the broker is away there is no reading, since a change
/// would go unheard.
class TopicJob final : public ReadJob {
public:
    TopicJob(const JobContext& context, Broker& broker, Source::Topic topic, bool expires)
        : ReadJob(context), topic_(std::move(topic)), expires_(expires),
          subscription_(broker, topic_.filter,
                        {.received = [this](const Message& message) { take(message); },
                         .connected = [this] { on_connected(); },
                         .lost = [this](const std::string& cause) { on_lost(cause); }}) {
        if (broker.is_connected())
            on_connected();
        else
            on_lost(broker.cause().empty() ? "it has not answered yet" : broker.cause());
    }

private:
    struct Last {
        std::string payload;
        Time arrived;
    };

    void take(const Message& message) {
        if (message.is_retained && !topic_.takes_retained)
            return;
        if (message.payload.size() > topic_.most_bytes) {
            last_.reset();
            post({.failure = {.cause = fmt::format("a message was longer than {} KiB",
                                                   topic_.most_bytes / 1024)}});
            return;
        }
        // The same replay again is no younger than it was.
        if (!message.is_retained || !last_ || last_->payload != message.payload)
            last_ = Last{.payload = message.payload, .arrived = steady_now()};
        post_message(*last_, message.is_retained);
    }

    void on_connected() {
        if (!last_)
            post({.failure = {.cause = "no message has come yet on " + topic_.filter},
                  .absence = Absence::awaited});
        else if (expires_)
            post_message(*last_, true); // The file says how long it is good for.
    }

    void on_lost(const std::string& cause) {
        post({.failure = {.cause = "cannot use the MQTT broker: " + cause},
              .absence = Absence::disconnected});
    }

    void post_message(const Last& message, bool is_old) {
        post({.reading = Reading{.text = message.payload},
              .age = steady_now() - message.arrived,
              .is_event = !is_old,
              .is_old = is_old});
    }

    Source::Topic topic_;
    bool expires_;
    std::optional<Last> last_;
    Broker::Subscription subscription_;
};

} // namespace

void supply_topics(Definitions& definitions, Broker& broker) {
    for (auto& named : definitions) {
        std::optional<Source>& source = named.second.source;
        if (!source || !source->topic)
            continue;
        source->start = [&broker, topic = *source->topic,
                         expires = source->traits.expires.has_value()](const JobContext& context) {
            return std::make_unique<TopicJob>(context, broker, topic, expires);
        };
    }
}

} // namespace hd44780::pages
