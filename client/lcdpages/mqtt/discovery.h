#pragma once

#include "lcdpages/mqtt/display_watch.h"

/// How Home Assistant's MQTT discovery describes the display. This has no I/O.
namespace hd44780::pages {

struct Device {
    std::string topic;
    DisplayTraits display;
    std::vector<std::string> pages;

    bool operator==(const Device&) const = default;
};

using Components = std::set<std::string>;

std::string discovery_topic(const std::string& topic);

/// Those that other modules have, and this one lacks: rows, and the light.
Components absent_components(const Device& device);
/// `as_if_present` are absent ones to describe all the same. `to_remove` get only their platform.
std::string discovery_payload(const Device& device, const Components& as_if_present = {},
                              const Components& to_remove = {});
/// Whether a payload from discovery_payload() describes that component.
bool describes(std::string_view payload, const std::string& topic, const std::string& component);

std::string_view colour_mode_of(const LightAbilities& light);
std::string event_type_of(const std::string& key, bool is_long);

} // namespace hd44780::pages
