#include "lcdpages/mqtt/home_assistant.h"

namespace hd44780::pages {
namespace {

/// Home Assistant subscribes to an entity's topics some time after it has heard of the entity.
constexpr Duration time_to_settle = 1500ms;

/// Those that a module may lack.
Components optional_components() {
    return absent_components({.display = {.geometry = {16, 1}}});
}

} // namespace

HomeAssistant::HomeAssistant(Broker& broker, const std::string& topic, Callbacks callbacks)
    : broker_(broker), callbacks_(std::move(callbacks)),
      birth_(broker, "homeassistant/status",
             {.received =
                  [this](const Message& message) {
                      if (message.payload != "online" || message.is_retained)
                          return;
                      has_started_ = true;
                      announce_again();
                  },
              .connected = [this] { announce_again(); }}),
      own_discovery_(
          broker, discovery_topic(topic), {.received = [this, topic](const Message& message) {
              for (const std::string& component : optional_components()) {
                  if (message.is_retained && describes(message.payload, topic, component))
                      once_present_.insert(component);
              }
          }}) {}

Time HomeAssistant::announce(const Device& device, Time now) {
    if (settles_ && now < *settles_)
        return *settles_;
    if (settles_ && announced_)
        known_pages_ = announced_->pages;
    if (settles_)
        callbacks_.repeat_states();
    settles_.reset();
    if (announced_ == device || !broker_.has_room())
        return Time::max();

    for (const std::string& payload : payloads_for(device))
        broker_.publish(
            {.topic = discovery_topic(device.topic), .payload = payload, .is_retained = true},
            /*is_checked=*/true);
    if (!announced_)
        callbacks_.repeat_states();
    announced_ = device;
    settles_ = now + time_to_settle;
    return *settles_;
}

bool HomeAssistant::knows_page(const std::string& label) const {
    return announced_ && std::ranges::count(announced_->pages, label) > 0 &&
           std::ranges::count(known_pages_, label) > 0;
}

void HomeAssistant::announce_again() {
    announced_.reset();
    callbacks_.wake_up();
}

// Home Assistant removes a component only if it has heard of it since its own start. It may have
// been off when the module was changed, so it then hears of the old components once more.
std::vector<std::string> HomeAssistant::payloads_for(const Device& device) {
    const Components absent = absent_components(device);
    Components lost;
    for (const std::string& component : optional_components()) {
        if (!absent.contains(component))
            once_present_.insert(component);
        else if (has_started_ && once_present_.erase(component) > 0)
            lost.insert(component);
    }
    has_started_ = false;

    std::vector<std::string> payloads;
    if (!lost.empty())
        payloads.push_back(discovery_payload(device, lost));
    if (!absent.empty() && (!announced_ || announced_->display != device.display))
        payloads.push_back(discovery_payload(device, {}, absent));
    payloads.push_back(discovery_payload(device));
    return payloads;
}

DeviceRemover::DeviceRemover(Broker& broker, const std::string& topic,
                             const std::vector<std::string>& subtopics)
    : discovery_(broker, discovery_topic(topic),
                 {.received = [&broker, topic, subtopics](const Message& message) {
                     if (!message.is_retained)
                         return;
                     broker.publish({.topic = message.topic, .is_retained = true});
                     for (const std::string& subtopic : subtopics)
                         broker.publish(
                             {.topic = fmt::format("{}/{}", topic, subtopic), .is_retained = true});
                 }}) {}

} // namespace hd44780::pages
