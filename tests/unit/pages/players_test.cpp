#include "lcdpages/planner.h"
#include "lcdpages/players/mpd/mpd_reader.h"
#include "lcdpages/players/player_readings.h"
#include "lcdpages/players/roster.h"
#include "pages/mpd_stand_in.h"
#include "runtime/run_until.h"
#include "scratch.h"
#include "support.h"

#include <nlohmann/json.hpp>

namespace hd44780::pages {
namespace {

using Texts = std::vector<std::string>;

/// A planner whose only reachable player is a stand-in for MPD.
class WithPlayers : public testing::Test {
protected:
    WithPlayers() {
        for (const char* bus : {"DBUS_SYSTEM_BUS_ADDRESS", "DBUS_SESSION_BUS_ADDRESS"})
            ::setenv(bus, ("unix:path=" + scratch.path("no-bus")).c_str(), 1);
    }

    void start(const std::string& text = "") {
        PagesFile file =
            parse_pages(fmt::format("player.mpd = '{}'\n{}", scratch.path("mpd"), text), "p");
        file.has_player_action = text.empty();
        planner.set_file(std::move(file), steady_now(), ClockTicks::now());
        planner.pushed().fail_all({.cause = "there is no daemon"});
        run_until(loop, [&] { return mpd.is_idle() && !planner.players().is_searching(); });
        settle();
    }

    /// Both ends are on this loop, so nothing more will happen once it has nothing to do.
    void settle() {
        while (sd_event_run(loop.get(), 0) > 0) {
        }
    }

    void perform(std::string_view command) {
        planner.players().perform(parse_player_command(command), [this](const Failure& failure) {
            failures.push_back(failure.cause);
        });
    }

    int volume_after(std::string_view command) {
        perform(command);
        settle();
        return mpd.volume;
    }

    std::string text_of(const std::string& value) const {
        const Reading* reading = planner.readings().reading(value);
        return reading != nullptr ? reading->text : "no reading";
    }

    Scratch scratch;
    EventLoop loop;
    MpdStandIn mpd{loop, scratch.path("mpd")};
    Texts logged;
    Texts failures;
    Complaints complaints{[this](const std::string& line) { logged.push_back(line); }, true};
    Planner planner{loop, complaints, [] {}};
};

TEST_F(WithPlayers, CommandsGoInOrderAndEachToggleSeesTheLast) {
    start();
    for (const char* command :
         {"toggle", "toggle", "toggle", "next", "previous", "pause", "stop", "play", "volume 40"})
        perform(command);
    settle();
    EXPECT_EQ(mpd.commands, (Texts{"play", "pause 1", "play", "next", "previous", "pause 1", "stop",
                                   "play", "setvol 40"}));
    mpd.announce(); // This event and the next command cross.
    EXPECT_EQ(volume_after("volume +2"), 42);
    EXPECT_EQ(failures, Texts{});
}

TEST_F(WithPlayers, AFastKnobLosesNoClickAndPilesNothingUp) {
    start();
    int expected = 50;
    for (int click = 0; click < 1000; ++click) {
        const int amount = click % 170 < 90 ? 2 : -2;
        expected = std::clamp(expected + amount, 0, 100);
        perform(fmt::format("volume {:+}", amount));
        if (click % 7 == 0)
            loop.run_once(0s);
        if (click % 101 == 0) {
            settle();
            ASSERT_EQ(mpd.volume, expected) << "after click " << click;
        }
    }
    settle();
    EXPECT_EQ(mpd.volume, expected);
    EXPECT_LT(mpd.commands.size(), 100);
    EXPECT_EQ(failures, Texts{});
}

TEST_F(WithPlayers, AClickCountsFromAVolumeThatSomebodyElseHasSet) {
    start();
    EXPECT_EQ(volume_after("volume +2"), 52);
    mpd.volume = 60;
    mpd.announce();
    settle();
    EXPECT_EQ(volume_after("volume -2"), 58);
}

TEST_F(WithPlayers, ClicksAddUpOnACoarseMixer) {
    mpd.mixer_step = 10;
    start();
    for (const int expected : {50, 50, 50, 60, 60, 60, 70})
        EXPECT_EQ(volume_after("volume +3"), expected);
    for (const int expected : {60, 60, 60, 50})
        EXPECT_EQ(volume_after("volume -3"), expected);
}

TEST_F(WithPlayers, EachFailureHasAShortCauseAndIsToldOnce) {
    perform("toggle");
    mpd.volume = -1;
    mpd.queue_length = 0;
    start();
    volume_after("volume +2");
    volume_after("play");
    mpd.refusal = "ACK [55@0] {next} Not playing\n";
    volume_after("next");
    mpd.refusal = "ACK [4@0] {stop} you don't have permission for \"stop\"\n";
    volume_after("stop");
    perform("next");
    mpd.hang_up();
    settle();
    EXPECT_EQ(failures, (Texts{"no player", "no volume control", "nothing to play", "not playing",
                               "not allowed", "no player"}));
    EXPECT_EQ(logged, Texts{});

    run_until(loop, [&] { return mpd.is_idle(); });
    failures.clear();
    for (std::size_t press = 0; press <= most_waiting_commands; ++press)
        perform("next");
    EXPECT_EQ(failures, Texts{"player is busy"});
}

TEST_F(WithPlayers, APageSeesAllOfAChangeAtOnce) {
    start(R"([[page]]
             on_change = "player.state"
             when = ["player.title", "player.duration"]
             rows = ["${player.title}"])");
    mpd.state = "play";
    mpd.song += "duration: 187.2\n";
    mpd.announce();
    settle();
    planner.step(steady_now(), ClockTicks::now());
    EXPECT_NE(planner.pager().page(), nullptr);
    const Condition lacks_duration{
        .value = "player.duration", .test = Condition::Test::none, .missing = 1s};
    EXPECT_FALSE(lacks_duration.holds(planner.readings(), steady_now() + 1h));
}

TEST_F(WithPlayers, ALibrespotThatIsSilentAfterItsSongHasGone) {
    start("page.rows = ['${player.source}']");
    const auto played_for = [&](int seconds) {
        const auto value = [&](const char* name, const char* text) {
            return nlohmann::json{{"name", name},
                                  {"text", text},
                                  {"age", seconds},
                                  {"serial", 1},
                                  {"expired", false}};
        };
        planner.pushed().take_all({{"values",
                                    {value("librespot.track", "600000\nOne"),
                                     value("librespot.playback", "playing\n0")}}});
        settle();
        return text_of("player.source");
    };
    EXPECT_EQ(played_for(5), "Spotify");
    perform("toggle");
    EXPECT_EQ(failures, Texts{"use the Spotify app"});
    EXPECT_EQ(played_for(611), "MPD");
}

TEST(VolumeKnob, KeepsItsCountUntilSomebodyElseChangesTheVolume) {
    VolumeKnob knob;
    Time now{1h};
    const auto click = [&](int amount, int reported) {
        knob.turn(amount, reported, now);
        const std::optional<int> sent = knob.take_next();
        knob.note_answer(false, now);
        return sent;
    };
    EXPECT_EQ(click(2, 50), 52);
    EXPECT_EQ(click(2, 50), 54);
    now += 100ms;
    knob.note_report(now); // A late report of the first click.
    EXPECT_EQ(click(2, 52), 56);
    now += 1min;
    EXPECT_EQ(click(2, 52), 58);
    now += 1min;
    knob.note_report(now);
    EXPECT_EQ(click(2, 40), 42);
    EXPECT_EQ(click(50, 40), 92);
    now += 1min;
    EXPECT_EQ(click(2, 40), 42) << "a player that ignored the clicks must not jump";
}

class ScriptedPlayer final : public Player {
public:
    ScriptedPlayer(Roster& roster, Traits traits) : Player(roster, traits) {}
    void become(PlayState state) { report(PlayerStatus{.state = state}); }
    void go() { report(std::nullopt); }

private:
    void send(const PlayerCommand& /*command*/, Done done) override { done({}); }
};

TEST(Roster, FollowsTheLastToBeginAndCountsMpdOnce) {
    Roster roster([] {});
    ScriptedPlayer mpd(roster, {.is_mpd = true});
    ScriptedPlayer bridge(roster, {.repeats_mpd = true});
    ScriptedPlayer spotify(roster, {.takes_commands = false});
    mpd.become(PlayState::playing);
    spotify.become(PlayState::playing);
    bridge.become(PlayState::playing);
    mpd.become(PlayState::playing); // Its next song.
    EXPECT_EQ(roster.followed().player, &spotify);
    spotify.become(PlayState::paused);
    EXPECT_EQ(roster.followed().player, &mpd);
    mpd.become(PlayState::stopped);
    EXPECT_EQ(roster.followed().player, &mpd);

    spotify.become(PlayState::playing);
    EXPECT_EQ(roster.player_for(PlayerCommand::Kind::toggle), &spotify);
    spotify.become(PlayState::paused);
    EXPECT_EQ(roster.followed().player, &spotify);
    EXPECT_EQ(roster.player_for(PlayerCommand::Kind::toggle), &mpd);
    mpd.go();
    EXPECT_EQ(roster.followed().player, &bridge);
}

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

TEST(PlayerFile, MistakesAreNamedAndCiteNoPassword) {
    for (const auto& [file, message] : std::vector<std::pair<std::string, std::string>>{
             {"player.mpd = 'secret@host'", "give a password with the key password"},
             {"player.mpd = 6600", "must be a host"},
             {"player.mpd = 'http://host'", "must be a host"},
             {"player.mpd = 'host:0'", "the port"},
             {"player.host = 'host'", "did you mean \"mpd\""},
             {"player.password = \"secret\\nkill\"", "must be one line"},
             {"player = { password = 'secret', password_file = '/p' }", "only one of"},
             {"player.password_file = 'p'", "must be a full path"},
             {"page.rows = ['${player.titel}']", "did you mean \"player.title\""},
             {"page.rows = [{ bar = 'player.title' }]", "is not a number"},
             {"values.v = { from = 'player.title', every = '1s' }", "does not apply"},
         }) {
        const std::string failure = failure_of([&, text = file] { parse_pages(text, "p"); });
        EXPECT_THAT(failure, HasSubstr(message));
        EXPECT_EQ(failure.find("secret"), failure.npos);
    }
    EXPECT_EQ(parse_pages("player.mpd = '[::1]:6601'", "p").player.mpd,
              (ServerAddress{"::1", 6601}));
    EXPECT_EQ(parse_pages("player.mpd = '::1'", "p").player.mpd, (ServerAddress{"::1", 6600}));

    EXPECT_EQ(parse_player_command(" Volume -2% ").amount, -2);
    EXPECT_FAILURE(parse_player_command("togle"), "did you mean \"toggle\"");
    EXPECT_FAILURE(parse_player_command("next 2"), "takes nothing after it");
    for (const char* command : {"volume", "volume 101", "volume +-2", "volume 2.5", "volume up"})
        EXPECT_FAILURE(parse_player_command(command), "needs one number up to 100");
}

} // namespace
} // namespace hd44780::pages
