#include "input/key_router.h"

namespace hd44780 {

void KeyRouter::handle(const KeyEvent& event) {
    for (KeyTaker* taker : takers_)
        taker->catch_up();
    if (event.action == KeyAction::press) {
        forget(event.key);
        if (wake_light_())
            spent_.insert(event.key);
    }
    if (is_masked())
        secret_.insert(event.key);
    const bool is_spent = spent_.contains(event.key);
    const bool is_secret = secret_.contains(event.key);
    if (!is_spent && !is_secret) {
        last_event_ = event;
        listeners_.notify();
    }
    if (event.action == KeyAction::release)
        forget(event.key);
    else if (!is_spent)
        offer(event);
}

bool KeyRouter::is_masked() const {
    for (const KeyTaker* taker : takers_) {
        const Focus focus = taker->focus();
        if (focus != Focus::none)
            return focus == Focus::masked;
    }
    return false;
}

void KeyRouter::forget(const std::string& key) {
    spent_.erase(key);
    secret_.erase(key);
}

void KeyRouter::offer(const KeyEvent& event) {
    // A held enter must not answer the next question too.
    if (event.action == KeyAction::repeat && !is_arrow(meaning_of(event.key)))
        return;
    for (KeyTaker* taker : takers_) {
        if (taker->take_key(event.key))
            return;
    }
}

} // namespace hd44780
