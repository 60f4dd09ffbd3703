#pragma once

#include "lcdpages/players/player_status.h"

#include <map>
#include <vector>

namespace hd44780::pages {

struct MpdReply {
    enum class Kind { greeting, ok, refusal };

    Kind kind = Kind::ok;
    /// Only the keys that a status needs. A tag that came several times is joined with commas.
    std::map<std::string, std::string, std::less<>> fields;
    bool has_player_event = false; ///< In the reply to `idle`.
    int error_code = 0;
    std::string error_text; ///< Printable. It may hold a URL with a secret.
};

/// Makes replies of what one connection to MPD sends. It has no I/O, and its memory is bounded.
class MpdReader {
public:
    /// The rest of a longer line is dropped, since a tag may hold a song's whole text.
    static constexpr std::size_t most_line_bytes = 4096;
    static constexpr std::size_t most_reply_bytes = std::size_t{1024} * 1024;

    /// Returns the replies that these bytes complete. Throws if they are not MPD's protocol.
    std::vector<MpdReply> feed(std::string_view bytes);

private:
    /// Returns whether it ends the reply.
    bool take_line(std::string_view line);

    bool is_greeted_ = false;
    std::string line_;
    std::size_t reply_bytes_ = 0;
    MpdReply reply_;
};

/// Of the reply to `status` and `currentsong` in one list.
PlayerStatus mpd_status(const MpdReply& reply, Time now);

} // namespace hd44780::pages
