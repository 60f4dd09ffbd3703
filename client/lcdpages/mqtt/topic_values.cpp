#include "lcdpages/mqtt/topic_values.h"

#include "lcdpages/values/read_job.h"

namespace hd44780::pages {
namespace {

/// Posts each message of a topic. From the broker's loss until the next message there is no
/// reading, since a change may have gone unheard.
class TopicJob final : public ReadJob {
public:
    TopicJob(const JobContext& context, Broker& broker, Source::Topic topic)
        : ReadJob(context), topic_(std::move(topic)),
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
        post({.reading = Reading{.text = message.payload},
              .age = steady_now() - last_->arrived,
              .is_event = !message.is_retained,
              .is_old = message.is_retained});
    }

    void on_connected() {
        post({.failure = {.cause = "no message has come yet on " + topic_.filter},
              .absence = Absence::awaited});
    }

    void on_lost(const std::string& cause) {
        post({.failure = {.cause = "cannot use the MQTT broker: " + cause, .brief = "no broker"},
              .absence = Absence::disconnected});
    }

    Source::Topic topic_;
    std::optional<Last> last_;
    Broker::Subscription subscription_;
};

} // namespace

void supply_topics(Definitions& definitions, Broker& broker) {
    for (auto& named : definitions) {
        std::optional<Source>& source = named.second.source;
        if (!source || !source->topic)
            continue;
        source->start = [&broker, topic = *source->topic](const JobContext& context) {
            return std::make_unique<TopicJob>(context, broker, topic);
        };
    }
}

} // namespace hd44780::pages
