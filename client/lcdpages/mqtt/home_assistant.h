#pragma once

#include "lcdpages/mqtt/broker.h"
#include "lcdpages/mqtt/discovery.h"

namespace hd44780::pages {

/// Announces the device to Home Assistant: on each connection, after each start of Home Assistant,
/// and when the device changes.
class HomeAssistant {
public:
    struct Callbacks {
        /// A step is due: later, not from here.
        std::function<void()> wake_up;
        /// Home Assistant may have missed the states.
        std::function<void()> repeat_states;
    };

    HomeAssistant(Broker& broker, const std::string& topic, Callbacks callbacks);

    /// Call it before the states are published. Returns when it must be called again.
    Time announce(const Device& device, Time now);
    /// Whether it has had the time to learn of that page. It logs an error for one that it has not.
    bool knows_page(const std::string& label) const;

private:
    void announce_again();
    std::vector<std::string> payloads_for(const Device& device);

    Broker& broker_;
    Callbacks callbacks_;
    std::optional<Device> announced_;
    std::optional<Time> settles_; ///< When the last announcement will have been taken in.
    std::vector<std::string> known_pages_;
    Components once_present_;  ///< Of those that a module may lack.
    bool has_started_ = false; ///< Home Assistant has, since the last announcement.
    Broker::Subscription birth_;
    Broker::Subscription own_discovery_;
};

/// Removes the device if the broker still has it, and the retained messages that `subtopics` name.
class DeviceRemover {
public:
    DeviceRemover(Broker& broker, const std::string& topic,
                  const std::vector<std::string>& subtopics);

private:
    Broker::Subscription discovery_;
};

} // namespace hd44780::pages
