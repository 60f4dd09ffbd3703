#pragma once

#include "content/scene/event.h"

#include <nlohmann/json.hpp>

/// Values and events, as clients get them.
namespace hd44780 {

nlohmann::json describe_value(const PushedValue& value, Time now);
nlohmann::json describe_event(const SceneEvent& event, Time now);

} // namespace hd44780
