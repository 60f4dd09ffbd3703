#include "lcdpages/rotation.h"

namespace hd44780::pages {

void Rotation::turn(int direction, Time now) {
    current_ = (current_ + pages_.size() + direction) % pages_.size();
    began_ = now;
}

Time Rotation::turn_ends(Duration needed, Time tick) const {
    if (pages_.size() == 1)
        return Time::max();
    const Duration turn = std::max(page().turn, std::min<Duration>(needed, 1min));
    return turn < 2s ? began_ + turn
                     : tick + std::chrono::round<std::chrono::seconds>(began_ + turn - tick);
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
            row.left.add_braced_words(words);
            row.right.add_braced_words(words);
        }
    }
    return words;
}

} // namespace hd44780::pages
