#include "lcdpages/players/player_readings.h"

#include "base/strings.h"
#include "base/utf8.h"
#include "lcdpages/values/built_in.h"
#include "lcdpages/values/conversions.h"

#include <charconv>

namespace hd44780::pages {
namespace {

/// As one line of UTF-8, without characters that have no shape, such as a soft hyphen.
std::string clean_tag(std::string_view bytes) {
    constexpr std::size_t most_characters = 512;
    std::u32string text = decode_utf8(bytes.substr(0, 4 * most_characters));
    text.resize(std::min(text.size(), most_characters));
    std::string line;
    for (const char32_t code : text) {
        const std::string character = encode_utf8({&code, 1});
        if (printable(character) == character)
            line += character;
        else if (code < no_break_space || code == U'\u2028' || code == U'\u2029')
            line += ' ';
    }
    return std::string(trim(line));
}

std::string without_url_escapes(std::string_view text) {
    std::string plain;
    while (!text.empty()) {
        unsigned char byte = 0;
        const bool is_escape =
            text.size() >= 3 && text.front() == '%' &&
            std::from_chars(text.data() + 1, text.data() + 3, byte, 16).ptr == text.data() + 3;
        plain += is_escape ? static_cast<char>(byte) : text.front();
        text.remove_prefix(is_escape ? 3 : 1);
    }
    return plain;
}

std::string song_file_name(std::string_view path) {
    constexpr std::size_t longest_extension = 5;
    const std::string_view name = path.substr(path.rfind('/') + 1);
    const std::size_t dot = name.rfind('.');
    const bool has_extension = dot != name.npos && dot > 0 &&
                               name.size() - dot <= longest_extension + 1 &&
                               name.find(' ', dot) == name.npos;
    return std::string(has_extension ? name.substr(0, dot) : name);
}

// A stream's path may be the key to an account, so it shows only if it names a file of sound.
std::string name_in_url(std::string_view url) {
    std::string_view rest = url.substr(url.find("://") + 3);
    if (url.starts_with("file:"))
        return song_file_name(without_url_escapes(rest));
    rest = rest.substr(0, rest.find_first_of("?#"));
    if (const std::size_t at = rest.rfind('@'); at != rest.npos)
        rest.remove_prefix(at + 1);
    else if (url.find('@') != url.npos && rest.find('/') == rest.npos)
        return ""; // A password with a ? or a # in it.
    const std::string_view host = rest.substr(0, rest.find('/'));
    std::string_view path = rest.substr(host.size());
    path = path.substr(0, path.find_first_of(";&="));
    const std::string extension = lowercase(path.substr(path.rfind('.') + 1));
    const std::vector<std::string_view> sound_files =
        words_of("mp3 aac m4a m4b flac ogg oga opus wav aif aiff wma wv ape dsf");
    if (std::ranges::count(sound_files, extension) > 0)
        return song_file_name(without_url_escapes(path));
    if (host.starts_with('['))
        return std::string(host.substr(0, host.find(']') + 1));
    return std::string(host.substr(0, host.find(':')));
}

std::string title_to_show(const PlayerStatus& status) {
    const auto name_of_location = [](const std::string& location) {
        const bool is_url = location.find("://") != location.npos;
        return is_url ? name_in_url(location) : song_file_name(location);
    };
    // Some players give the URL in the place of a title that they lack.
    const bool is_url = status.title.find("://") < status.title.find(' ');
    for (const std::string& text : {is_url ? "" : status.title, status.station,
                                    name_of_location(is_url ? status.title : status.location)}) {
        if (std::string title = clean_tag(text); !title.empty())
            return title;
    }
    return clean_tag(status.source);
}

std::string player_text(PlayerValue value, const PlayerStatus& status) {
    if (value == PlayerValue::source)
        return clean_tag(status.source);
    if (value == PlayerValue::error)
        return status.error;
    if (status.state == PlayState::stopped)
        return value == PlayerValue::state ? "stopped" : "";
    switch (value) {
    case PlayerValue::state:
        return status.state == PlayState::playing ? "playing" : "paused";
    case PlayerValue::title:
        return title_to_show(status);
    case PlayerValue::artist:
        return clean_tag(status.artist);
    case PlayerValue::album:
        return clean_tag(status.album);
    default:
        return clean_tag(status.station);
    }
}

/// At least a second, so that a bar has a range.
std::chrono::seconds whole_song_length(Duration duration) {
    return std::max(std::chrono::round<std::chrono::seconds>(duration), 1s);
}

std::chrono::seconds whole_elapsed(const PlayerStatus& status, Duration position) {
    const auto elapsed = std::chrono::floor<std::chrono::seconds>(position);
    return status.duration ? std::min(elapsed, whole_song_length(*status.duration)) : elapsed;
}

ReadOutcome song_time_outcome(std::chrono::seconds time) {
    const double seconds = in_seconds(time);
    return {.reading = Reading{.text = format_duration(seconds), .number = seconds}};
}

ReadOutcome inapplicable_outcome(std::string cause) {
    return {.failure = {.cause = std::move(cause)}, .absence = Absence::inapplicable};
}

} // namespace

ReadOutcome player_outcome(PlayerValue value, const PlayerStatus* status, Time now) {
    const bool is_time = value == PlayerValue::elapsed || value == PlayerValue::duration;
    if (!is_time && value != PlayerValue::volume) {
        return {.reading = Reading{
                    .text = player_text(value, status != nullptr ? *status : PlayerStatus{})}};
    }
    if (status == nullptr)
        return inapplicable_outcome("there is no player");
    if (value == PlayerValue::volume) {
        if (!status->volume)
            return inapplicable_outcome("the player has no volume control");
        return {.reading = percentage_reading(*status->volume)};
    }
    if (status->state == PlayState::stopped)
        return inapplicable_outcome("nothing plays");
    if (value == PlayerValue::duration) {
        if (!status->duration)
            return inapplicable_outcome("what plays has no known length");
        return song_time_outcome(whole_song_length(*status->duration));
    }
    const std::optional<Duration> position = status->position_at(now);
    if (!position)
        return inapplicable_outcome("the player does not report its position");
    return song_time_outcome(whole_elapsed(*status, *position));
}

std::optional<Time> next_elapsed_tick(const PlayerStatus& status, Time now) {
    const std::optional<Duration> position = status.position_at(now);
    if (!position || status.state != PlayState::playing)
        return std::nullopt;
    if (status.duration && *position >= whole_song_length(*status.duration))
        return std::nullopt;
    return now + 1s - *position % 1s;
}

} // namespace hd44780::pages
