#include "lcdpages/pages/rotation.h"

#include <algorithm>

namespace hd44780::pages {

void Rotation::turn(Direction direction, Time now) {
    if (direction == Direction::forward)
        current_ = (current_ + 1) % pages_.size();
    else
        current_ = (current_ + pages_.size() - 1) % pages_.size();
    began_ = now;
    least_turn_ = {};
}

Time Rotation::turn_ends(Duration needed, Time tick) const {
    if (pages_.size() == 1)
        return Time::max();
    const Duration turn = std::max({page().turn, least_turn_, std::min<Duration>(needed, 1min)});
    if (turn < 2s)
        return began_ + turn;
    // It ends with a tick, to save a wake-up.
    return tick + std::chrono::round<std::chrono::seconds>(began_ + turn - tick);
}

Names Rotation::values(Time now, Time ends) const {
    Names names = page().values();
    if (ends - now < 1500ms)
        names.merge(pages_[(current_ + 1) % pages_.size()].values());
    return names;
}

Names Rotation::graphed_values() const {
    Names names;
    for (const Page& each : pages_) {
        for (const Row& row : each.rows) {
            if (row.kind == Row::Kind::graph)
                names.insert(row.value);
        }
    }
    return names;
}

Names Rotation::braced_words() const {
    Names words;
    for (const Page& each : pages_) {
        for (const Row& row : each.rows) {
            words.merge(row.left.braced_words());
            words.merge(row.right.braced_words());
        }
    }
    return words;
}

} // namespace hd44780::pages
