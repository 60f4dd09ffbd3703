#include "lcdpages/players/mpd/mpd_reader.h"
#include "lcdpages/players/player_readings.h"
#include "support.h"

namespace hd44780::pages {
namespace {

std::string player_text_of(PlayerValue value, const PlayerStatus& status, Time now = {}) {
    return player_outcome(value, &status, now).reading.value_or(Reading{.text = "--"}).text;
}

TEST(PlayerReadings, ATitleIsNeverEmptyAndHasNoSecret) {
    for (const auto& [location, title] : std::vector<std::pair<std::string, std::string>>{
             {"Jazz/01 So What.flac", "01 So What"},
             {"Mr. Big", "Mr. Big"},
             {"100%25 #1?.mp3", "100%25 #1?"},
             {"file:///music/Caf%C3%A9%0A2.ogg", "Café 2"},
             {"https://me:secret@example.org/show/Part%201.mp3?key=secret", "Part 1"},
             {"http://example.org/a.mp3;session=secret", "a"},
             {"http://example.org:8000/live/me/secret", "example.org"},
             {"http://me:sec/ret@example.org/", "example.org"},
             {"http://secret#1@example.org/", "MPD"},
             {"http://[2001:db8::1]:8000/", "[2001:db8::1]"},
             {"Caf\xe9.mp3", "Café"},
             {"", "MPD"},
         }) {
        PlayerStatus status{
            .source = "MPD", .state = PlayState::playing, .title = " ", .location = location};
        EXPECT_EQ(player_text_of(PlayerValue::title, status), title);
        if (location.starts_with("http")) {
            status.title = location;
            EXPECT_EQ(player_text_of(PlayerValue::title, status), title);
        }
    }
}

TEST(PlayerReadings, ElapsedTicksOnlyWhilePlayingAndStopsAtTheEnd) {
    const Time start{1h};
    PlayerStatus status{.state = PlayState::playing,
                        .duration = 187200ms,
                        .position = 60250ms,
                        .position_time = start};
    EXPECT_EQ(next_elapsed_tick(status, start), start + 750ms);
    EXPECT_EQ(player_text_of(PlayerValue::elapsed, status, start + 750ms), "1:01");
    EXPECT_EQ(player_text_of(PlayerValue::elapsed, status, start + 1h), "3:07");
    EXPECT_EQ(next_elapsed_tick(status, start + 1h), std::nullopt);
    status.state = PlayState::paused;
    EXPECT_EQ(player_text_of(PlayerValue::elapsed, status, start + 1h), "1:00");
    EXPECT_EQ(next_elapsed_tick(status, start), std::nullopt);
}

TEST(MpdReader, ReadsOldServersAndBoundsWhatItTakes) {
    MpdReader reader;
    const std::vector<MpdReply> replies =
        reader.feed("OK MPD 0.19.0\nvolume: -1\nstate: play\ntime: 61:187\nArtist: A\nArtist: B\n"
                    "Title: " +
                    std::string(100000, 'x') + "\nOK\n");
    const PlayerStatus status = mpd_status(replies.at(1), {});
    EXPECT_EQ(status.artist, "A, B");
    EXPECT_EQ(status.position, 61s);
    EXPECT_EQ(status.duration, 187s);
    EXPECT_EQ(status.volume, std::nullopt);
    EXPECT_LT(status.title.size(), MpdReader::most_line_bytes);
    EXPECT_FAILURE(reader.feed(std::string(MpdReader::most_reply_bytes + 1, 'x')), "longer than");
    EXPECT_FAILURE(MpdReader().feed("HTTP/1.1 400 Bad Request\n"), "is not MPD");
}

} // namespace
} // namespace hd44780::pages
