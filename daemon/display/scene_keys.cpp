#include "display/scene_keys.h"

namespace hd44780 {

Waking wake_light(Display& display, bool has_menu) {
    const LightSetup& setup = display.scene().defaults().light;
    const LightWishes& wishes = display.scene().light();
    const Lighting before = display.composition().light;
    const Operation note_key = [](Scene& scene, Time now) { scene.light().note_key(now); };
    if (wishes.timeout)
        display.apply(note_key);
    else if (setup.timeout > 0s || !wishes.nights.empty())
        display.apply_unsaved(note_key);
    display.refresh();

    // A menu or an alarm is lit, so the key is for that.
    if (has_menu || before.reason == LightReason::alarm)
        return Waking::none;
    const int was = brightness_of(before, setup.abilities);
    if (brightness_of(display.composition().light, setup.abilities) <= was)
        return Waking::none;
    if (before.reason == LightReason::night)
        return Waking::from_night;
    return was == 0 ? Waking::from_timeout : Waking::none;
}

bool can_see_menu(const Display& display, const KeyEvent& event) {
    if (!display.report().health.text_shows || !display.scene().notifications().empty())
        return false;
    return event.is_simulated || steady_now() >= display.last_surprise() + reaction_time;
}

bool NotificationKeys::take_press(const KeyEvent& event) {
    const bool shows = !display_.scene().notifications().empty() &&
                       display_.composition().frame.controls.display &&
                       display_.report().health.text_shows;
    const bool blinks = display_.composition().light.reason == LightReason::alarm &&
                        display_.composition().light.blanks;
    if (meaning_of(event.key) == Key::other)
        return false;
    const bool is_meant_for_it = !continues_turn(event);
    if (!shows && !blinks)
        return false;
    if (is_meant_for_it)
        display_.apply([](Scene& scene, Time now) { scene.dismiss_notification(now); });
    return true;
}

bool NotificationKeys::continues_turn(const KeyEvent& event) {
    if (event.turn == KnobTurn::none || event.is_simulated)
        return false;
    const Time now = steady_now();
    const bool is_soon = now < last_click_ + reaction_time;
    last_click_ = now;
    return is_soon;
}

bool PageKeys::take_press(const KeyEvent& event) {
    const Key meaning = meaning_of(event.key);
    const LayerStack::Turn turn = display_.scene().layers().turn_at(steady_now());
    if (!is_arrow(meaning) || !turn.ends || !display_.composition().is_uncovered(turn.page->name))
        return false;
    display_.apply_unsaved(
        [&](Scene& scene, Time now) { scene.turn_page(direction_of(meaning), now); });
    return true;
}

void PageKeys::follow_press(const KeyEvent& event) {
    if (is_arrows_repeat(event))
        take_press(event);
}

} // namespace hd44780
