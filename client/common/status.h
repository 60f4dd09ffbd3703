#pragma once

#include "screen/light.h"

#include <nlohmann/json.hpp>

namespace hd44780::client {

/// From the daemon's reply to `status`.
inline LightAbilities light_abilities_in(const nlohmann::json& status) {
    const nlohmann::json& light = status.at("light");
    return {.switches = light.at("switches"),
            .dims = light.at("dims"),
            .colours = light.at("colors"),
            .is_oled = light.at("oled")};
}

} // namespace hd44780::client
