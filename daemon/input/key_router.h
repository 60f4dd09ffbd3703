#pragma once

#include "input/key_feed.h"
#include "input/key_taker.h"

namespace hd44780 {

/// What a press did to the light.
enum class Waking {
    none,
    from_night,  ///< That is its one effect.
    from_timeout ///< The same, and no listener hears of it.
};

/// Gives each press to one taker, with its repeats and its release, and tells the listeners who
/// that was. For the event-loop thread only.
class KeyRouter {
public:
    /// Called for each press, before any taker. It is told whether a menu is open.
    using WakeLight = std::function<Waking(bool has_menu)>;

    /// Borrows `feeds`, and `takers`, which are asked in their order.
    KeyRouter(const KeyFeeds& feeds, std::vector<KeyTaker*> takers, WakeLight wake_light)
        : feeds_(feeds), takers_(std::move(takers)), wake_light_(std::move(wake_light)) {}

    void handle(const KeyEvent& event);
    /// Whether the keys now enter masked text.
    bool is_masked() const { return focus() == Focus::masked; }

private:
    /// Where a press went.
    struct Route {
        KeyTaker* taker = nullptr;
        std::string_view taken;
        bool is_heard = true;
        bool is_secret = false;
    };

    Focus focus() const;
    void press(KeyEvent event);
    void follow(KeyEvent event);
    void tell_of(const KeyEvent& event, const Route& route) const;

    const KeyFeeds& feeds_;
    std::vector<KeyTaker*> takers_;
    WakeLight wake_light_;
    std::map<std::string, Route> down_;
};

} // namespace hd44780
