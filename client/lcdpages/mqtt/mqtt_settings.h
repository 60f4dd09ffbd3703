#pragma once

#include "lcdpages/file/server.h"

namespace hd44780::pages {

/// How to reach a broker.
struct BrokerSettings {
    ServerAddress address;
    bool uses_tls = false;
    std::string ca_file; ///< Without it, the system's certificates count.
    std::string user;
    Password password;

    bool operator==(const BrokerSettings&) const = default;
};

/// The section [mqtt].
struct MqttSettings {
    BrokerSettings broker;
    std::string topic; ///< Empty for the usual one.
    bool control = false;
    /// If it is false, and not left out, the device is removed.
    std::optional<bool> home_assistant;

    bool operator==(const MqttSettings&) const = default;
};

/// Throws ErrorCode::config. It opens no file.
MqttSettings read_mqtt_settings(const Setting& section);

/// lcd/HOSTNAME, or lcd/HOSTNAME-INSTANCE for a further module.
std::string usual_topic(const std::string& instance);

} // namespace hd44780::pages
