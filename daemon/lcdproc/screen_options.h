#pragma once

#include "lcdproc/screens.h"

namespace hd44780::lcdproc {

bool is_screen_option(std::string_view name);

/// One option of screen_set, named without its dash.
void set_screen_option(Screen& screen, std::string_view name, const std::string& value,
                       const Geometry& geometry);

/// Empty for a word that is no backlight mode.
std::optional<Light> parse_light(std::string_view word, Light current);

} // namespace hd44780::lcdproc
