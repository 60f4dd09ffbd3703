#pragma once

#include "base/clock.h"
#include "screen/light.h"

#include <string>

namespace hd44780::pages {

struct Night {
    std::chrono::minutes from{}; ///< After midnight.
    std::chrono::minutes to{};
    int backlight = 0;
    bool operator==(const Night&) const = default;
};

/// Tells the daemon of the night by the local clock, however that jumps. It has no clock and no
/// I/O, and is for one connection, with which the night ends.
class NightLight {
public:
    void set(const std::optional<Night>& night);
    bool has_night() const { return night_.has_value(); }

    /// The request to send now, if any. `time_of_day` counts from local midnight.
    std::optional<std::string> update(std::chrono::seconds time_of_day, Time now);
    /// Why the module cannot do what the night asks, from `light` in the daemon's status.
    std::optional<std::string> objection(const LightAbilities& light) const;

private:
    std::optional<Night> night_;
    bool has_changed_ = false; ///< Since the daemon was told.
    std::optional<Time> ends_; ///< As the daemon was told.
};

} // namespace hd44780::pages
