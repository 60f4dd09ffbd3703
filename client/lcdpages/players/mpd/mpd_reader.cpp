#include "lcdpages/players/mpd/mpd_reader.h"

#include "base/error.h"
#include "base/strings.h"

#include <array>
#include <charconv>

namespace hd44780::pages {
namespace {

constexpr std::array<std::string_view, 8> mpd_single_keys{
    "state", "volume", "elapsed", "duration", "time", "playlistlength", "file", "error"};
constexpr std::array<std::string_view, 5> mpd_tags{"Title", "Artist", "AlbumArtist", "Album",
                                                   "Name"};

/// As in: ACK [4@0] {status} you don't have permission for "status"
void read_mpd_refusal(std::string_view line, MpdReply& reply) {
    reply.kind = MpdReply::Kind::refusal;
    const std::string_view code = line.substr(line.find('[') + 1);
    std::from_chars(code.data(), code.data() + code.size(), reply.error_code);
    reply.error_text = printable(trim(line.substr(line.find('}') + 1)));
}

} // namespace

std::vector<MpdReply> MpdReader::feed(std::string_view bytes) {
    std::vector<MpdReply> replies;
    while (!bytes.empty()) {
        const std::string_view part = bytes.substr(0, bytes.find('\n'));
        const bool is_whole = part.size() < bytes.size();
        const std::size_t used = is_whole ? part.size() + 1 : part.size();
        bytes.remove_prefix(used);
        reply_bytes_ += used;
        if (reply_bytes_ > most_reply_bytes)
            throw Error(ErrorCode::limit, "its reply is longer than 1 MiB");
        line_ += part.substr(0, most_line_bytes - line_.size());
        if (!is_whole)
            break;
        if (take_line(line_)) {
            replies.push_back(std::move(reply_));
            reply_ = {};
            reply_bytes_ = 0;
        }
        line_.clear();
    }
    return replies;
}

bool MpdReader::take_line(std::string_view line) {
    if (!is_greeted_) {
        if (!line.starts_with("OK MPD "))
            throw Error(ErrorCode::syntax, "what answers there is not MPD");
        is_greeted_ = true;
        reply_.kind = MpdReply::Kind::greeting;
        return true;
    }
    if (line == "OK")
        return true;
    if (line.starts_with("ACK ")) {
        read_mpd_refusal(line, reply_);
        return true;
    }
    if (line == "changed: player")
        reply_.has_player_event = true;
    const std::size_t colon = line.find(':');
    if (colon == line.npos)
        return false; // The second line of a tag, from a server that lets a line end through.
    const std::string key(line.substr(0, colon));
    const std::string_view text = trim(line.substr(colon + 1));
    if (std::ranges::count(mpd_single_keys, key) > 0)
        reply_.fields.try_emplace(key, text);
    else if (std::ranges::count(mpd_tags, key) > 0 && reply_.fields[key] != text)
        add_to_tag(reply_.fields[key], text);
    return false;
}

PlayerStatus mpd_status(const MpdReply& reply, Time now) {
    const auto field = [&](std::string_view key) {
        const auto found = reply.fields.find(key);
        return found != reply.fields.end() ? found->second : "";
    };
    PlayerStatus status{.source = "MPD",
                        .title = field("Title"),
                        .artist = field("Artist"),
                        .album = field("Album"),
                        .station = field("Name"),
                        .location = field("file"),
                        .duration = song_length(leading_number(field("duration"))),
                        .position = song_time(leading_number(field("elapsed"))),
                        .position_time = now,
                        .volume = volume_percent(leading_number(field("volume")), 100)};
    if (field("state") == "play")
        status.state = PlayState::playing;
    if (field("state") == "pause")
        status.state = PlayState::paused;
    // MPD's own words may have a URL with a secret. They stay when it goes on to the next song.
    if (!field("error").empty() && status.state == PlayState::stopped)
        status.error = "Cannot play this";
    // It pauses when it cannot open the sound card.
    if (status.state == PlayState::paused && field("error").starts_with("Failed to open"))
        status.error = "No sound output";
    if (status.artist.empty())
        status.artist = field("AlbumArtist");
    // Mopidy and old servers have "time: ELAPSED:DURATION", in whole seconds.
    const std::string time = field("time");
    if (!status.position)
        status.position = song_time(leading_number(time));
    if (const std::size_t colon = time.find(':'); !status.duration && colon != time.npos)
        status.duration = song_length(leading_number(time.substr(colon + 1)));
    return status;
}

} // namespace hd44780::pages
