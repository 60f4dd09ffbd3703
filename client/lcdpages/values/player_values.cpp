#include "lcdpages/values/player_values.h"

namespace hd44780::pages {

std::vector<std::string_view> player_value_names() {
    return {"player.state",  "player.title",   "player.artist",   "player.album",  "player.station",
            "player.source", "player.elapsed", "player.duration", "player.volume", "player.error"};
}

std::optional<PlayerValue> player_value_named(std::string_view name) {
    const std::vector<std::string_view> names = player_value_names();
    const auto found = std::ranges::find(names, name);
    if (found == names.end())
        return std::nullopt;
    return static_cast<PlayerValue>(found - names.begin());
}

std::optional<Source> player_source(std::string_view name) {
    const std::optional<PlayerValue> value = player_value_named(name);
    if (!value)
        return std::nullopt;
    Source::Type type = Source::Type::text;
    if (value == PlayerValue::elapsed || value == PlayerValue::duration)
        type = Source::Type::number;
    if (value == PlayerValue::volume)
        type = Source::Type::percentage;
    Source source{.traits = {.type = type,
                             .keeps_running = true,
                             .is_open_to_clients = true,
                             .tells_each_change = true}};
    if (value == PlayerValue::state)
        source.possible_texts = {"playing", "paused", "stopped"};
    return source;
}

} // namespace hd44780::pages
