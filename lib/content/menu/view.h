#pragma once

#include "content/menu/menu.h"
#include "content/scene/layer.h"

namespace hd44780::menu {

/// Draws an open menu into `layer`, which then covers the screen and keeps it lit.
void draw_menu(const Menu& menu, const Keypad& keypad, const Geometry& geometry, Layer& layer);

} // namespace hd44780::menu
