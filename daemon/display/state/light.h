#pragma once

#include "content/scene/scene.h"

#include <nlohmann/json_fwd.hpp>

/// The members "backlight" and "color" of a state file. A night that is held is not saved.
namespace hd44780 {

void encode_light(const Scene& scene, Time now, nlohmann::json& state);

/// `then` is when the file was saved.
LightWishes decode_light(const nlohmann::json& state, const LightSetup& setup, Time then);

} // namespace hd44780
