#pragma once

#include "base/keys.h"
#include "input/key_taker.h"
#include "runtime/subscriptions.h"

#include <set>

namespace hd44780 {

/// Gives each key to what the user sees, and tells the listeners of it. For the event-loop thread
/// only.
class KeyRouter {
public:
    /// Borrows `takers`, which are asked in their order. `wake_light` is called for each press, and
    /// returns whether that lit a dark display, in which case the key does nothing else.
    KeyRouter(std::vector<KeyTaker*> takers, std::function<bool()> wake_light)
        : takers_(std::move(takers)), wake_light_(std::move(wake_light)) {}

    void handle(const KeyEvent& event);
    /// Whether the keys now enter masked text.
    bool is_masked() const;

    /// Calls back for each event that is no secret, which last_event() then is.
    [[nodiscard]] Subscription subscribe(std::function<void()> callback) {
        return listeners_.add(std::move(callback));
    }
    const KeyEvent& last_event() const { return last_event_; }

private:
    void forget(const std::string& key);
    /// Returns who took it, if anybody did.
    const KeyTaker* offer(const KeyEvent& event);

    std::vector<KeyTaker*> takers_;
    std::function<bool()> wake_light_;
    std::set<std::string> spent_;  ///< Keys that are down, and whose events go nowhere.
    std::set<std::string> secret_; ///< Keys that are down, and whose events go to no listener.
    KeyEvent last_event_;
    Subscribers listeners_;
};

} // namespace hd44780
