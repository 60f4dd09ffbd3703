#include "input/key_router.h"

#include "runtime/logging.h"

#include <fmt/core.h>

namespace hd44780 {

void KeyRouter::handle(const KeyEvent& event) {
    for (KeyTaker* taker : takers_)
        taker->catch_up();
    log::pause_debug(is_masked());
    if (event.action == KeyAction::press) {
        // Two buttons may have one name, and then the first one's press must still get its end.
        follow({.key = event.key, .action = KeyAction::release});
        press(event);
    } else {
        follow(event);
    }
    log::pause_debug(is_masked());
}

Focus KeyRouter::focus() const {
    for (const KeyTaker* taker : takers_) {
        if (taker->focus() != Focus::none)
            return taker->focus();
    }
    return Focus::none;
}

void KeyRouter::press(KeyEvent event) {
    Route route{.is_secret = is_masked()};
    const Waking waking = wake_light_(focus() != Focus::none);
    if (waking != Waking::none) {
        route.taken = "light";
        route.is_heard = waking == Waking::from_night;
    } else {
        for (KeyTaker* taker : takers_) {
            event.taken = taker->name();
            if (taker->take_press(event)) {
                route.taker = taker;
                route.taken = taker->name();
                break;
            }
        }
    }
    event.taken = route.taken;
    down_[event.key] = route;
    tell_of(event, route);
}

void KeyRouter::follow(KeyEvent event) {
    const auto found = down_.find(event.key);
    if (found == down_.end())
        return;
    const Route route = found->second;
    if (event.action == KeyAction::release)
        down_.erase(found);
    event.taken = route.taken;
    if (route.taker != nullptr)
        route.taker->follow_press(event);
    tell_of(event, route);
}

void KeyRouter::tell_of(const KeyEvent& event, const Route& route) const {
    if (route.is_secret)
        return;
    if (route.is_heard)
        feeds_.tell_listeners(event);
    if (log::debug_enabled())
        log::debug(fmt::format("key {}: {}, taken by {}", event.key, name_of(event.action),
                               route.taken.empty() ? "nobody" : route.taken));
}

} // namespace hd44780
