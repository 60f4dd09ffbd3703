#include "lcdpages/players/roster.h"
#include "lcdpages/players/volume_knob.h"
#include "support.h"

namespace hd44780::pages {
namespace {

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

} // namespace
} // namespace hd44780::pages
