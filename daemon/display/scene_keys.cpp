#include "display/scene_keys.h"

namespace hd44780 {
namespace {

bool is_lit(Display& display) {
    return display.raster().image.controls.backlight > 0;
}

} // namespace

bool wake_light(Display& display) {
    if (!display.scene().backlight().timeout)
        return false;
    const bool was_lit = is_lit(display);
    display.apply([](Scene& scene, Time now) { scene.relight(now); });
    return !was_lit && display.scene().defaults().light.switches && is_lit(display);
}

bool NotificationKeys::take_key(const std::string& key) {
    if (display_.scene().notifications().empty() || meaning_of(key) == Key::other)
        return false;
    display_.apply([](Scene& scene, Time now) { scene.dismiss_notification(now); });
    return true;
}

bool PageKeys::take_key(const std::string& key) {
    const Key meaning = meaning_of(key);
    if (!is_arrow(meaning))
        return false;
    display_.apply_unsaved(
        [&](Scene& scene, Time now) { scene.turn_page(direction_of(meaning), now); });
    return true;
}

} // namespace hd44780
