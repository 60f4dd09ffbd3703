#include "display/questions/menu_layer.h"

#include "content/menu/view.h"

#include <algorithm>

namespace hd44780 {

menu::Keypad keypad_of(const Config& config) {
    const std::vector<std::string> names = config.hardware.keys.names();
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
        if (drawn_for_)
            display_.apply_unsaved([&](Scene& scene, Time now) { scene.release(holder_, now); });
        drawn_for_.reset();
        return;
    }
    constexpr int above_clients = 2'000'000;
    const Layer* shown = display_.scene().layers().find(name_);
    Layer layer = shown != nullptr ? *shown : Layer(name_);
    layer.settings.priority = above_clients + rank_;
    layer.settings.holder = holder_;
    draw_menu(*menu, keypad_of(display_.config()), display_.scene().geometry(), layer);
    display_.apply_unsaved([&](Scene& scene, Time now) { scene.set_layer(layer, now); });
    drawn_for_ = display_.scene().geometry();
}

} // namespace hd44780
