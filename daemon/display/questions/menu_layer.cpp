#include "display/questions/menu_layer.h"

#include "content/menu/view.h"
#include "input/key_taker.h"

#include <algorithm>

namespace hd44780 {

menu::Keypad keypad_of(Display& display) {
    // A remote's escape key is no help to somebody who stands at the panel's knob.
    std::vector<std::string> names = display.config().hardware.keys.names();
    const auto moves = [](const std::string& name) { return is_arrow(meaning_of(name)); };
    if (std::ranges::none_of(names, moves))
        names = display.keyboard().names();
    const auto has = [&](const char* name) {
        return names.empty() || std::ranges::count(names, name) > 0;
    };
    return {.up = has("up"),
            .down = has("down"),
            .left = has("left"),
            .right = has("right"),
            .escape = has("escape")};
}

void MenuLayer::show(const menu::Menu* menu) {
    if (menu == nullptr || menu->current() == nullptr) {
        if (shows())
            display_.apply_unsaved([&](Scene& scene, Time now) { scene.release(holder_, now); });
        drawn_for_.reset();
        return;
    }
    constexpr int above_clients = 2'000'000;
    const Layer* shown = display_.scene().layers().find(name_);
    Layer layer = shown != nullptr ? *shown : Layer(name_);
    layer.settings.priority = above_clients + rank_;
    layer.settings.holder = holder_;
    draw_menu(*menu, keypad_of(display_), display_.scene().geometry(), layer);
    display_.apply_unsaved([&](Scene& scene, Time now) { scene.set_layer(layer, now); });
    drawn_for_ = display_.scene().geometry();
}

void MenuLayer::close_slowly() {
    const Layer* shown = display_.scene().layers().find(name_);
    if (drawn_for_ && shown != nullptr) {
        LayerSettings settings = shown->settings;
        settings.ttl = 250ms;
        settings.is_closing = true;
        display_.apply_unsaved(
            [&](Scene& scene, Time now) { scene.configure_layer(name_, settings, now); });
    }
    drawn_for_.reset();
}

} // namespace hd44780
