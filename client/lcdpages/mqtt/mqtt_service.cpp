#include "lcdpages/mqtt/mqtt_service.h"

namespace hd44780::pages {
namespace {

/// The retained messages that Home Assistant's device leaves, and that nothing needs without it.
std::vector<std::string> subtopics_left_behind(bool has_control) {
    if (has_control)
        return {"screen/image"};
    return {"screen/image", "screen", "status", "fault",     "light",     "page",      "row/1",
            "row/2",        "row/3",  "row/4",  "row/1/set", "row/2/set", "row/3/set", "row/4/set"};
}

} // namespace

void MqttService::configure(const std::optional<MqttSettings>& settings, Time now) {
    const MqttSettings wanted = settings.value_or(MqttSettings{});
    const std::string topic =
        wanted.topic.empty() ? usual_topic(context_.target.instance) : wanted.topic;
    remover_.reset();
    if (remote_ && (!wanted.control || remote_->topic() != topic)) {
        remote_.reset();
        context_.pager.set_pushed_pages({}, now);
    }
    context_.broker.configure(settings ? std::optional(wanted.broker) : std::nullopt,
                              wanted.control ? std::optional(offline_message(topic))
                                             : std::nullopt);
    if (wanted.control && !remote_)
        remote_.emplace(context_, topic);
    if (remote_)
        remote_->set_home_assistant(wanted.home_assistant == true);
    if (wanted.home_assistant == false)
        remover_.emplace(context_.broker, topic, subtopics_left_behind(wanted.control));
}

} // namespace hd44780::pages
