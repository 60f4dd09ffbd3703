#include "lcdpages/mqtt/discovery.h"

#include "lcdpages/mqtt/payloads.h"

#include <nlohmann/json.hpp>

namespace hd44780::pages {
namespace {

/// Only letters, digits, _ and - are allowed in it.
std::string device_id(const std::string& topic) {
    std::string id = "hd44780d_";
    for (const unsigned char byte : topic) {
        if (byte == '/')
            id += '_';
        else if ((byte < 128 && std::isalnum(byte) != 0) || byte == '-' || byte == '_')
            id += static_cast<char>(byte);
        else
            id += fmt::format("-{:02x}", byte);
    }
    return id;
}

std::string unique_id(const std::string& topic, const std::string& component) {
    return device_id(topic) + '_' + component;
}

/// The entities' ids come from it: lcd/hall gives light.lcd_hall_backlight.
std::string device_name(std::string topic) {
    std::ranges::replace(topic, '/', ' ');
    return topic.starts_with("lcd ") ? "LCD" + topic.substr(3) : topic;
}

/// A daemon with no keys still gets the usual ones from lcdctl press.
std::vector<std::string> event_types(std::set<std::string> keys) {
    if (keys.empty())
        keys = {"up", "down", "left", "right", "enter", "escape"};
    std::vector<std::string> types;
    for (const std::string& key : keys) {
        types.push_back(event_type_of(key, false));
        if (!key.ends_with("clockwise"))
            types.push_back(event_type_of(key, true));
    }
    return types;
}

/// With those that this module lacks.
nlohmann::json all_components(const Device& device) {
    const std::string under = device.topic + '/';
    const LightAbilities& light = device.display.light;
    nlohmann::json all;
    all["message"] = {
        {"platform", "notify"}, {"name", "Message"}, {"command_topic", under + "notify"}};
    // The command is retained, so that the row comes back after a restart of lcdpages.
    for (int row = 1; row <= most_rows; ++row)
        all[fmt::format("row_{}", row)] = {
            {"platform", "text"},
            {"name", fmt::format("Row {}", row)},
            {"command_topic", fmt::format("{}row/{}/set", under, row)},
            {"state_topic", fmt::format("{}row/{}", under, row)},
            {"max", most_row_characters},
            {"retain", true}};
    all["backlight"] = {{"platform", "light"},
                        {"name", "Backlight"},
                        {"schema", "json"},
                        {"command_topic", under + "light/set"},
                        {"state_topic", under + "light"},
                        {"supported_color_modes", nlohmann::json::array({colour_mode_of(light)})},
                        {"brightness", light.dims || light.colours},
                        {"brightness_scale", 100},
                        {"flash", false},
                        {"transition", false}};
    all["page"] = {{"platform", "select"},
                   {"name", "Page"},
                   {"command_topic", under + "page/set"},
                   {"state_topic", under + "page"},
                   {"options", device.pages}};
    // lcdctl press can make up a key, and Home Assistant would warn of it.
    all["key"] = {{"platform", "event"},
                  {"name", "Key"},
                  {"device_class", "button"},
                  {"state_topic", under + "key"},
                  {"event_types", event_types(device.display.keys)},
                  {"value_template",
                   "{{ value if value_json.event_type in this.attributes.event_types else '' }}"}};
    all["fault"] = {{"platform", "binary_sensor"},
                    {"name", "Fault"},
                    {"device_class", "problem"},
                    {"entity_category", "diagnostic"},
                    {"state_topic", under + "fault"},
                    {"value_template", "{{ 'OFF' if value == 'ok' else 'ON' }}"},
                    {"json_attributes_topic", under + "fault"},
                    {"json_attributes_template", "{{ {'reason': value} | tojson }}"}};
    all["screen"] = {{"platform", "image"},
                     {"name", "Screen"},
                     {"image_topic", under + "screen/image"},
                     {"content_type", "image/png"}};
    return all;
}

} // namespace

std::string discovery_topic(const std::string& topic) {
    return fmt::format("homeassistant/device/{}/config", device_id(topic));
}

Components absent_components(const Device& device) {
    Components absent;
    for (int row = device.display.geometry.rows + 1; row <= most_rows; ++row)
        absent.insert(fmt::format("row_{}", row));
    if (!device.display.light.switches)
        absent.insert("backlight");
    return absent;
}

std::string discovery_payload(const Device& device, const Components& as_if_present,
                              const Components& to_remove) {
    const Components absent = absent_components(device);
    const nlohmann::json all = all_components(device);
    nlohmann::json components;
    for (const auto& [name, component] : all.items()) {
        if (to_remove.contains(name)) {
            components[name] = {{"platform", component.at("platform")}};
        } else if (!absent.contains(name) || as_if_present.contains(name)) {
            components[name] = component;
            components[name]["unique_id"] = unique_id(device.topic, name);
        }
    }
    const Geometry& size = device.display.geometry;
    const nlohmann::json payload{
        {"device",
         {{"identifiers", nlohmann::json::array({device_id(device.topic)})},
          {"name", device_name(device.topic)},
          {"model", fmt::format("{}x{} character display", size.columns, size.rows)},
          {"sw_version", HD44780D_VERSION}}},
        {"origin", {{"name", "hd44780d"}, {"sw_version", HD44780D_VERSION}}},
        {"availability_topic", device.topic + "/status"},
        {"components", components}};
    return payload.dump();
}

bool describes(std::string_view payload, const std::string& topic, const std::string& component) {
    return payload.find('"' + unique_id(topic, component) + '"') != payload.npos;
}

std::string_view colour_mode_of(const LightAbilities& light) {
    if (light.colours)
        return "rgb";
    return light.dims ? "brightness" : "onoff";
}

std::string event_type_of(const std::string& key, bool is_long) {
    return is_long ? key + "_long" : key;
}

} // namespace hd44780::pages
