#pragma once

#include "base/clock.h"

#include <string>

namespace hd44780::pages {

struct Night {
    std::chrono::minutes from{}; ///< After midnight.
    std::chrono::minutes to{};
    int backlight = 0;
};

/// Keeps the backlight at the night's level by the local clock, however that jumps. It has no clock
/// and no I/O.
///
/// The daemon is told to go back to the level before at the night's end. So that level is not lost
/// if this program or the daemon restarts, and the morning comes even if this program dies. A level
/// that somebody sets at night is left alone.
class NightLight {
public:
    struct Change {
        std::string request;
        /// Drop it unless the backlight is still at level().
        bool only_if_dimmed = false;
    };

    explicit NightLight(Night night) : night_(night) {}

    int level() const { return night_.backlight; }
    /// Whether the daemon has been told that it is night.
    bool is_in_force() const { return ends_.has_value(); }

    /// What to send now, if anything. `time_of_day` counts from local midnight.
    std::optional<Change> update(std::chrono::seconds time_of_day, Time now);
    /// What ends the night early, if it is in force.
    std::optional<Change> end();
    /// For a key press: brings the day's light back for a moment, at the next update(). `is_dimmed`
    /// tells whether the night is in force with the backlight still at level().
    void wake(Time now, bool is_dimmed);
    /// The daemon may not know of the night any more.
    void forget() { ends_.reset(); }

private:
    std::string request_for(Duration ttl) const;

    Night night_;
    std::optional<Time> ends_; ///< As the daemon was told.
    Time awake_until_;
};

} // namespace hd44780::pages
