#pragma once

#include "content/menu/menu.h"
#include "display/display.h"

namespace hd44780 {

/// The keys that menus can count on; with none at all, the six that `press` can stand for.
menu::Keypad keypad_of(Display& display);

/// Shows a menu as a held layer, above any that a client can make.
class MenuLayer {
public:
    /// Of two that show, the higher `rank` covers the other.
    MenuLayer(Display& display, std::string name, int rank)
        : display_(display), name_(std::move(name)), rank_(rank), holder_(display.new_holder()) {}

    /// With none, or one that is closed, it gives the screen back. May hit a limit of the scene.
    void show(const menu::Menu* menu);
    /// In place of showing none: the menu stays a moment longer. A script that asks its next
    /// question at once then lets nothing flash between the two.
    void close_slowly();
    /// Whether it is on the screen, if only to close.
    bool shows() const { return display_.scene().layers().find(name_) != nullptr; }
    /// Whether `reset` has taken it away.
    bool was_reset() const { return drawn_for_ && !shows(); }
    /// Whether a reload has changed the size since it was drawn.
    bool is_stale() const { return drawn_for_ && *drawn_for_ != display_.scene().geometry(); }

private:
    Display& display_;
    std::string name_;
    int rank_;
    Holder holder_;
    std::optional<Geometry> drawn_for_;
};

} // namespace hd44780
