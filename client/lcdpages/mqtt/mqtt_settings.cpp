#include "lcdpages/mqtt/mqtt_settings.h"

#include "base/strings.h"
#include "lcdpages/file/topics.h"
#include "protocol/socket_path.h"

#include <sys/utsname.h>

namespace hd44780::pages {
namespace {

void read_broker_address(const Setting& setting, BrokerSettings& broker) {
    std::string place(trim(setting.text()));
    std::string scheme = "mqtt";
    if (const std::size_t end = place.find("://"); end != place.npos) {
        scheme = lowercase(place.substr(0, end));
        place.erase(0, end + 3);
    }
    if (place.ends_with('/'))
        place.pop_back();
    broker.uses_tls = scheme == "mqtts";
    const auto address = host_and_port_in(setting, place, broker.uses_tls ? 8883 : 1883);
    if (!address || (scheme != "mqtt" && scheme != "mqtts"))
        setting.fail(R"(must be like "mqtt://192.0.2.1:1883", or start with mqtts:// for TLS)");
    broker.address = *address;
}

BrokerSettings read_broker(const Section& keys) {
    BrokerSettings broker{.password = Password(keys)};
    read_broker_address(keys.require("broker", R"(its address, as in "mqtt://192.0.2.1")"), broker);
    if (const auto file = keys.find("ca_file")) {
        broker.ca_file = full_path_in(*file);
        if (!broker.uses_tls)
            file->fail("applies only to TLS; start the broker's address with mqtts://");
    }
    if (keys.find("user") || broker.password.is_given()) {
        const Setting user = keys.require("user", "the name that the password belongs to");
        broker.user = user.text();
        if (broker.user.empty() || printable(broker.user) != broker.user)
            user.fail("must be a name on one line");
    }
    return broker;
}

} // namespace

MqttSettings read_mqtt_settings(const Setting& section) {
    const Section keys(section, {"broker", "user", "password", "password_file", "ca_file", "topic",
                                 "control", "home_assistant"});
    MqttSettings settings{.broker = read_broker(keys)};
    if (const auto topic = keys.find("topic")) {
        settings.topic = topic_in(*topic);
        settings.topic.erase(settings.topic.find_last_not_of('/') + 1);
        if (settings.topic.empty() || settings.topic.starts_with('$') ||
            settings.topic == "homeassistant")
            topic->fail(R"(must be a topic that only this display uses, as in "lcd/hall")");
    }
    if (const auto home_assistant = keys.find("home_assistant"))
        settings.home_assistant = home_assistant->boolean();
    settings.control = settings.home_assistant.value_or(false);
    if (const auto control = keys.find("control")) {
        if (settings.control && !control->boolean())
            control->fail("cannot be false, since home_assistant = true needs it");
        settings.control = control->boolean();
    }
    return settings;
}

std::string usual_topic(const std::string& instance) {
    utsname system{};
    ::uname(&system);
    std::string name = system.nodename;
    std::erase_if(name, [](char byte) { return !is_plain_name({&byte, 1}); });
    if (!instance.empty() && instance != main_instance)
        name += '-' + instance;
    return "lcd/" + name;
}

} // namespace hd44780::pages
