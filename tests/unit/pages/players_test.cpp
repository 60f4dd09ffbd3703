#include "lcdpages/planner.h"
#include "lcdpages/players/player.h"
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

} // namespace
} // namespace hd44780::pages
