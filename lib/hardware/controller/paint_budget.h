#pragma once

#include "base/clock.h"

#include <algorithm>

namespace hd44780 {

/// Bounds the sustained rate of paints, and delays none until there have been many. Painting spins,
/// so it gets a tenth of the time; and since the glass cannot follow a flood anyway, a paint that
/// stands for many changes counts as a long one, which makes at most 20 a second.
class PaintBudget {
public:
    /// When the next paint may start.
    Time available_at() const { return paid_until_ - burst; }

    void charge(Time start, Duration took, std::size_t changes) {
        const Duration least = 250us * std::min<std::size_t>(changes, 20);
        // A slow bus sleeps through most of a long paint, and must still get ten a second.
        paid_until_ =
            std::max(paid_until_, start) + share * std::clamp<Duration>(took, least, 10ms);
    }

private:
    static constexpr int share = 10;
    static constexpr Duration burst = 500ms;

    Time paid_until_;
};

} // namespace hd44780
