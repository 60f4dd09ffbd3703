#include "input/key_router.h"

#include "runtime/logging.h"

#include <fmt/core.h>

namespace hd44780 {
namespace {

void log_key(const KeyEvent& event, const KeyTaker* taker, bool is_spent) {
    std::string line = fmt::format("key {}: {}", event.key, name_of(event.action));
    if (taker != nullptr)
        line += fmt::format(", for {}", taker->name());
    else if (event.action == KeyAction::press)
        line += is_spent ? ", which only lit the backlight" : ", only for listeners";
    log::debug(line);
}

} // namespace

void KeyRouter::handle(const KeyEvent& event) {
    for (KeyTaker* taker : takers_)
        taker->catch_up();
    log::pause_debug(is_masked());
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
    const KeyTaker* taker = nullptr;
    if (event.action == KeyAction::release)
        forget(event.key);
    else if (!is_spent)
        taker = offer(event);
    if (!is_secret && log::debug_enabled())
        log_key(event, taker, is_spent);
    log::pause_debug(is_masked());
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

const KeyTaker* KeyRouter::offer(const KeyEvent& event) {
    // A held enter must not answer the next question too.
    if (event.action == KeyAction::repeat && !is_arrow(meaning_of(event.key)))
        return nullptr;
    for (KeyTaker* taker : takers_) {
        if (taker->take_key(event.key))
            return taker;
    }
    return nullptr;
}

} // namespace hd44780
