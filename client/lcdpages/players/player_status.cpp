#include "lcdpages/players/player_status.h"

#include <charconv>
#include <cmath>

namespace hd44780::pages {

std::optional<Duration> PlayerStatus::position_at(Time now) const {
    if (!position || state != PlayState::playing)
        return position;
    return *position + std::max(now - position_time, 0ns);
}

std::optional<Time> PlayerStatus::end_time() const {
    if (!position || !duration || state != PlayState::playing)
        return std::nullopt;
    return position_time + std::max(*duration - *position, 0ns);
}

double leading_number(std::string_view text) {
    double number = -1;
    std::from_chars(text.data(), text.data() + text.size(), number);
    return number;
}

std::optional<Duration> song_time(double seconds) {
    constexpr double year = 365.0 * 24 * 3600;
    if (std::isnan(seconds) || seconds < 0 || seconds > year)
        return std::nullopt;
    return from_seconds(seconds);
}

std::optional<Duration> song_length(double seconds) {
    return seconds > 0 ? song_time(seconds) : std::nullopt;
}

std::optional<int> volume_percent(double level, double full) {
    if (std::isnan(level) || level < 0)
        return std::nullopt;
    return static_cast<int>(std::lround(std::min(level, full) * 100 / full));
}

void add_to_tag(std::string& list, std::string_view item) {
    constexpr std::size_t most_bytes = 4096;
    if (item.empty() || list.size() >= most_bytes)
        return;
    if (!list.empty())
        list += ", ";
    list += item.substr(0, most_bytes);
}

} // namespace hd44780::pages
