#pragma once

#include "content/scene/holder.h"
#include "screen/light.h"

#include "base/clock.h"

#include <optional>
#include <vector>

namespace hd44780 {

/// It is lit until `ttl` has passed with no key.
struct LightTimeout {
    int percent = 100;
    Duration ttl{}; ///< Zero for never, which sets the configured timeout aside.
    int then = 0;
    bool operator==(const LightTimeout&) const = default;
};

struct TemporaryLight {
    int percent = 100;
    std::optional<Colour> colour;
    Time until;
    bool operator==(const TemporaryLight&) const = default;
};

struct NightWish {
    int percent = 0;
    std::optional<Time> until;
    Holder holder = nobody;
    bool operator==(const NightWish&) const = default;
};

/// What clients and keys want of the backlight. Each member is one party's, and decide_light()
/// makes the light of them.
struct LightWishes {
    /// The user's level. It takes the place of the user's own timeout and temporary level, and
    /// stays for the rest of a night.
    void set_level(int level, Time now);
    /// The same, but the night applies again afterwards.
    void set_level_with_timeout(const LightTimeout& wanted, Time now);
    /// `afterwards` becomes the user's level. Without it, every other wish goes on beneath.
    void set_temporary(const TemporaryLight& wanted, std::optional<int> afterwards, Time now);
    /// Takes the place of its holder's last one. Throws at limits::nights.
    void begin_night(const NightWish& wanted);
    void end_night(Holder holder);
    /// Starts the timeout anew, and lifts the night for a moment.
    void note_key(Time now);
    /// Forgets what has ended.
    void advance(Time now);

    /// The darkest that has not ended, and that the user's level has not set aside.
    std::optional<NightWish> night_at(Time now) const;
    bool operator==(const LightWishes&) const = default;

    int percent = 100;
    int lit_percent = 100;        ///< The last level that was not off.
    std::optional<Colour> colour; ///< Nothing stands for the configured one.
    std::optional<LightTimeout> timeout;
    /// What a timeout counts from. Nothing stands for the next advance().
    std::optional<Time> used_at;
    std::optional<TemporaryLight> temporary;
    std::vector<NightWish> nights;
    Time night_lifted_until;
    /// The night in which the user set a level. It has no holder, so that it is still known when
    /// that client, or the daemon, has restarted.
    std::optional<NightWish> night_set_aside;
};

} // namespace hd44780
