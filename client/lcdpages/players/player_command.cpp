#include "lcdpages/players/player_command.h"

#include "base/error.h"
#include "base/strings.h"

#include <algorithm>
#include <charconv>

namespace hd44780::pages {
namespace {

PlayerCommand parse_volume_command(std::string_view text, std::string_view amount) {
    const bool is_down = amount.starts_with('-');
    const bool is_change = is_down || amount.starts_with('+');
    if (is_change)
        amount.remove_prefix(1);
    if (amount.ends_with('%'))
        amount.remove_suffix(1);
    unsigned percent = 0;
    const char* end = amount.data() + amount.size();
    const std::from_chars_result read = std::from_chars(amount.data(), end, percent);
    if (read.ec != std::errc() || read.ptr != end || percent > 100)
        throw Error(ErrorCode::invalid,
                    R"({} needs one number up to 100, as in "volume 40", "volume +2" or )"
                    R"("volume -2")",
                    quote(text));
    const int size = static_cast<int>(percent);
    if (!is_change)
        return {.kind = PlayerCommand::Kind::set_volume, .amount = size};
    return {.kind = PlayerCommand::Kind::change_volume, .amount = is_down ? -size : size};
}

} // namespace

PlayerCommand parse_player_command(std::string_view text) {
    // In the order of PlayerCommand::Kind.
    const std::vector<std::string_view> names{"toggle", "play",     "pause", "stop",
                                              "next",   "previous", "volume"};
    const std::string_view whole = trim(text);
    const std::string name = lowercase(whole.substr(0, whole.find_first_of(" \t+-")));
    const std::string_view rest = trim(whole.substr(name.size()));
    const auto found = std::ranges::find(names, name);
    if (found == names.end())
        throw Error(ErrorCode::invalid, "{} is not a player command{}", quote(text),
                    suggestion(name, names));
    if (name == "volume")
        return parse_volume_command(text, rest);
    if (!rest.empty())
        throw Error(ErrorCode::invalid, "{} takes nothing after it, but has {}", name, quote(rest));
    return {.kind = static_cast<PlayerCommand::Kind>(found - names.begin())};
}

} // namespace hd44780::pages
