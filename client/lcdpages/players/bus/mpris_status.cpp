#include "lcdpages/players/bus/mpris_status.h"

namespace hd44780::pages {

BusPlace mpris_place(const std::string& owner) {
    return {.owner = owner,
            .path = "/org/mpris/MediaPlayer2",
            .interface = "org.mpris.MediaPlayer2.Player"};
}

std::string mpris_program(const std::string& name) {
    const std::string rest = name.substr(std::min(mpris_family.size() + 1, name.size()));
    return rest.substr(0, rest.find('.'));
}

PlayerStatus mpris_status(const BusProperties& properties, std::string source, Time now) {
    constexpr double microseconds = 1e6;
    PlayerStatus status{
        .source = std::move(source),
        .title = properties.text("Metadata/xesam:title"),
        .artist = properties.text("Metadata/xesam:artist"),
        .album = properties.text("Metadata/xesam:album"),
        .location = properties.text("Metadata/xesam:url"),
        .duration = song_length(properties.number("Metadata/mpris:length") / microseconds),
        .position = song_time(properties.number("Position") / microseconds),
        .position_time = now,
        .volume = volume_percent(properties.number("Volume"), 1),
    };
    if (properties.text("PlaybackStatus") == "Playing")
        status.state = PlayState::playing;
    if (properties.text("PlaybackStatus") == "Paused")
        status.state = PlayState::paused;
    return status;
}

} // namespace hd44780::pages
