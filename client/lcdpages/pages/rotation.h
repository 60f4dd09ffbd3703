#pragma once

#include "lcdpages/pages/page.h"

namespace hd44780::pages {

enum class Direction { forward, back };

/// Which page's turn it is. The daemon could turn pages too, but would then show each with the
/// readings of its last turn.
class Rotation {
public:
    Rotation(std::vector<Page> pages, Time now) : pages_(std::move(pages)), began_(now) {}

    const Page& page() const { return pages_[current_]; }
    void turn(Direction direction, Time now);
    /// This turn lasts that long at least.
    void lengthen_turn(Duration least) { least_turn_ = least; }
    /// Starts this page's turn again.
    void hold(Time now) { began_ = now; }
    /// `needed` is how long its scrollers take. `tick` is any time at which the clock's second
    /// changes.
    Time turn_ends(Duration needed, Time tick) const;
    /// Those of this page; and a moment before `ends`, those of the next.
    Names values(Time now, Time ends) const;
    /// Those of all graphs, which show their past.
    Names graphed_values() const;
    Names braced_words() const;

private:
    std::vector<Page> pages_;
    std::size_t current_ = 0;
    Time began_;
    Duration least_turn_{};
};

} // namespace hd44780::pages
