#pragma once

#include "base/error.h"
#include "base/strings.h"
#include "content/menu/menu.h"
#include "content/scene/scene.h"
#include "content/text/rasteriser.h"

namespace hd44780 {

inline constexpr Time beginning{1h};

void insist(bool holds, const char* what);

/// Whether `action` succeeds. If it does not, it must say why in one safe line.
template <typename Action>
bool accepted(const Action& action) {
    try {
        action();
        return true;
    } catch (const Error& error) {
        insist(printable(error.what()) == error.what(), "a message is not printable");
        return false;
    }
}

Raster check_screen(const Scene& scene, Time now, std::string_view rom = "A00");

/// Whatever clients can make of a scene must be fit to save and to load.
void check_saving(const Scene& scene, Time now);

void check_menu(const menu::Menu& menu, const menu::Keypad& keypad, const Geometry& geometry);

} // namespace hd44780
