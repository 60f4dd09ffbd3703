#pragma once

#include "base/clock.h"

#include <string>

namespace hd44780::pages {

enum class PlayState { stopped, paused, playing };

/// What a player said last. Its texts are as they came, and may hold any bytes.
struct PlayerStatus {
    std::string source;
    PlayState state = PlayState::stopped;
    std::string title;
    std::string artist;
    std::string album;
    std::string station;
    std::string location; ///< A path or a URL, which may hold a secret.
    std::string error;    ///< Why it has stopped by itself, in our own few words.
    std::optional<Duration> duration;
    std::optional<Duration> position;
    Time position_time; ///< When it was at `position`.
    std::optional<int> volume;

    /// It moves only while playing, and may pass `duration`.
    std::optional<Duration> position_at(Time now) const;
    /// When it will have played to the end, if that is known.
    std::optional<Time> end_time() const;
};

/// -1 if the text does not start with a number. The next three take that for none.
double leading_number(std::string_view text);
/// Nothing for a number that is no time in a song: a negative one, NaN, or over a year.
std::optional<Duration> song_time(double seconds);
/// Nothing for 0 too, which is how players say that they do not know.
std::optional<Duration> song_length(double seconds);

/// Nothing for a negative level, or NaN. `full` is the player's number for 100%.
std::optional<int> volume_percent(double level, double full);

/// Adds one more artist, say, with a comma. The list's length is bounded.
void add_to_tag(std::string& list, std::string_view item);

} // namespace hd44780::pages
