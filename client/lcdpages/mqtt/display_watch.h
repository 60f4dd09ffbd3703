#pragma once

#include "common/loop_link.h"
#include "common/screen.h"

#include <set>

namespace hd44780::pages {

/// What stays the same until the daemon is reloaded.
struct DisplayTraits {
    Geometry geometry;
    LightAbilities light;
    std::set<std::string> keys;

    bool operator==(const DisplayTraits&) const = default;
};

struct DisplayState {
    DisplayTraits traits;
    client::Screen screen; ///< While masked text is entered, it only says so.
    int level = 0;         ///< Of the light, without an alarm's flashes.
    Colour colour;         ///< Likewise.
    std::string fault;     ///< Empty if there is none.
};

struct HeardKey {
    std::string name;
    bool is_long = false;
    std::string turn; ///< Only for a knob.
    bool is_simulated = false;
};

/// Follows the screen, the light, the faults and the keys on one connection to the daemon.
class DisplayWatch {
public:
    struct Callbacks {
        std::function<void()> changed;
        /// For each key that nothing on the display has used up.
        std::function<void(const HeardKey& key)> key;
        /// The daemon may have dropped or moved what was written. `changed` follows.
        std::function<void()> cleared;
    };

    /// `link` must call nothing back once this is gone.
    DisplayWatch(client::LoopLink& link, Callbacks callbacks);

    /// Null until the daemon has told all of it.
    const DisplayState* state() const { return has_status_ && has_screen_ ? &state_ : nullptr; }

private:
    void ask_for_status();
    void take_event(const nlohmann::json& event);
    void take_screen(const nlohmann::json& shown);
    void take_key(const nlohmann::json& event) const;

    client::LoopLink& link_;
    Callbacks callbacks_;
    DisplayState state_;
    bool has_status_ = false;
    bool has_screen_ = false;
};

} // namespace hd44780::pages
