#pragma once

#include "lcdpages/pages_file.h"

namespace hd44780::pages {

/// Keeps the backlight at the night's level by the local clock, however that jumps.
///
/// The daemon is told to go back to the level before at the night's end. So that level is not lost
/// if this program or the daemon restarts, and the morning comes even if this program dies. A level
/// that somebody sets at night is left alone.
class NightLight {
public:
    /// Gives the backlight's level.
    using Look = std::function<int()>;

    explicit NightLight(Night night) : night_(night) {}

    /// The request to send now, if any. `second` counts from local midnight.
    std::optional<std::string> update(int second, Time now, const Look& look);
    /// The request that ends the night early, if it is in force.
    std::optional<std::string> end(const Look& look);
    /// Brings the day's light back for a moment, at the next update(). Returns whether it was dark.
    bool wake(Time now, const Look& look);
    /// The daemon may not know of the night any more.
    void forget() { ends_.reset(); }

private:
    Night night_;
    std::optional<Time> ends_; ///< As the daemon was told.
    Time awake_until_;
};

} // namespace hd44780::pages
