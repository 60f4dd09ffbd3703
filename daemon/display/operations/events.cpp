#include "display/operations/events.h"

namespace hd44780 {

nlohmann::json describe_value(const PushedValue& value, Time now) {
    nlohmann::json object{{"name", value.name},
                          {"text", std::string(value.text_at(now))},
                          {"age", in_seconds(now - value.set_at)},
                          {"serial", value.serial},
                          {"expired", value.has_expired(now)}};
    if (value.ttl > 0s)
        object["expires_in"] = in_seconds(value.set_at + value.ttl - now);
    return object;
}

nlohmann::json describe_event(const SceneEvent& event, Time now) {
    using enum SceneEvent::Kind;
    switch (event.kind) {
    case value_added:
    case value_replaced:
        return {{"set", describe_value(*event.value, now)}};
    case value_removed:
        return {{"removed", event.name}};
    case reloaded:
        return {{"notice", "reloaded"}};
    case cleared:
        return {{"notice", "cleared"}};
    case glyphs:
        return {{"notice", "glyphs"}};
    case dismissed:
        break;
    }
    return {{"notice", "dismissed"}, {"layer", event.name}};
}

} // namespace hd44780
