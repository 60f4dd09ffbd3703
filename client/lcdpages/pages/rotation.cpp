#include "lcdpages/pages/rotation.h"

#include <utility>

namespace hd44780::pages {

std::optional<std::size_t> Rotation::after(std::size_t page, Direction direction) const {
    const std::size_t count = qualified_.size();
    const std::size_t step = direction == Direction::forward ? 1 : count - 1;
    for (std::size_t tried = 0; tried < count; ++tried) {
        page = (page + step) % count;
        if (qualified_[page])
            return page;
    }
    return std::nullopt;
}

void Rotation::set_qualified(std::vector<bool> qualified) {
    qualified_ = std::move(qualified);
    if (!current_ || !qualified_.at(*current_))
        current_ = after(current_.value_or(qualified_.size() - 1), Direction::forward);
    for (const Direction direction : std::exchange(waiting_turns_, {}))
        turn(direction);
}

void Rotation::turn(Direction direction) {
    if (current_ && qualified_.empty())
        waiting_turns_.push_back(direction);
    else if (current_)
        current_ = after(*current_, direction);
}

void Rotation::go_to(std::optional<std::size_t> page) {
    qualified_.clear();
    current_ = page;
}

} // namespace hd44780::pages
