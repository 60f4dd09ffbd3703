#pragma once

#include <optional>
#include <vector>

namespace hd44780::pages {

enum class Direction { forward, back };

/// Which page's turn it is, among those that qualify. They go in the file's order, so a page that
/// comes waits for its place, and takes no turn from another. The daemon could turn pages too, but
/// would then show each with the readings of its last turn.
class Rotation {
public:
    /// Nothing, if no page qualifies.
    std::optional<std::size_t> current() const { return current_; }
    /// The next that qualifies, which may be that page itself.
    std::optional<std::size_t> after(std::size_t page, Direction direction) const;

    /// If the current page does not qualify, the next one's turn begins.
    void set_qualified(std::vector<bool> qualified);
    void turn(Direction direction);
    /// Forgets which pages qualify, until set_qualified(). A turn meanwhile waits for that.
    void go_to(std::optional<std::size_t> page);

private:
    std::vector<bool> qualified_;
    std::optional<std::size_t> current_;
    std::vector<Direction> waiting_turns_;
};

} // namespace hd44780::pages
