#pragma once

#include <nlohmann/json.hpp>

namespace hd44780::client {

/// Draws the daemon's reply to `show` dot for dot, as a backlit module. A path of - is standard
/// output. The ROM's characters are drawn in the built-in font, so small details may differ.
void write_screenshot(const nlohmann::json& screen, const std::string& path);

} // namespace hd44780::client
