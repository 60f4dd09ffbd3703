#include "display/operations/changes.h"
#include "display/state/format.h"
#include "properties.h"
#include "stage.h"

namespace hd44780 {
namespace {

/// A scene whose light is asked for as clients do.
struct Lamp : Stage {
    explicit Lamp(const LightSetup& setup = {}) {
        scene.set_defaults({.light = setup});
        raster();
    }

    Lamp& send(const std::string& line, Holder client = 1) {
        prepare_change(parse_request(line), scene.geometry(), client)(scene, now);
        return *this;
    }

    Lamp& key() {
        scene.light().note_key(now);
        return *this;
    }

    int level_after(Duration time = 0s) { return after(time).raster().image.controls.backlight; }

    void restart() {
        Scene fresh(scene.geometry());
        fresh.set_defaults(scene.defaults());
        const Moment moment{now, 0ms, "boot"};
        scene = decode_state(encode_state(scene, {}, moment), fresh, moment);
    }
};

/// One party's wish, from a client of its own.
struct Party {
    std::vector<std::string> requests;
    std::string ending; ///< Empty if it ends with its client, or with `lasts`.
    Duration lasts{};
};

std::vector<Party> random_parties() {
    const auto level = [] { return std::to_string(pick(0, 3) == 0 ? 0 : pick(1, 100)); };
    return {
        {{"night held=on " + level()}},
        {{"night held=on " + level()}},
        {{"layer held=on backlight=" + level() + " page", "write layer=page 1 Page"}},
        {{"backlight ttl=5 then=previous " + level()}, "", 5s},
        {{"notify layer=alarm ttl=1h blink=on Ring"}, "remove-layer alarm"},
    };
}

/// The user's own wish, which comes first: a level, with a timeout of either kind or with none.
Lamp lamp_of_user(int kind, int level) {
    Lamp lamp({.timeout = kind == 1 ? 60s : 0s});
    lamp.send(fmt::format("backlight {} {}", kind == 2 ? "ttl=60" : "", level));
    return lamp;
}

template <typename Item>
void shuffle(std::vector<Item>& items) {
    for (int i = 1; i < std::ssize(items); ++i)
        std::swap(items[i], items[pick(0, i)]);
}

} // namespace

RC_GTEST_PROP(Light, TheOrderOfWishesMakesNoDifference, ()) {
    const int kind = pick(0, 2);
    const int level = pick(1, 100);
    std::vector<Party> parties = random_parties();
    shuffle(parties);
    parties.resize(pick(0, static_cast<int>(parties.size())));
    const Duration later = 1s * pick(0, 90);
    const auto light_of_all = [&] {
        Lamp lamp = lamp_of_user(kind, level);
        Holder client = 1;
        for (const Party& party : parties) {
            ++client;
            for (const std::string& request : party.requests)
                lamp.send(request, client);
        }
        lamp.level_after(later);
        return lamp.composition.light;
    };
    const Lighting first = light_of_all();
    shuffle(parties);
    RC_ASSERT(light_of_all() == first);
}

RC_GTEST_PROP(Light, WhenTheOthersHaveGoneTheUsersWishIsWhole, ()) {
    const int kind = pick(0, 2);
    const int level = pick(1, 100);
    Lamp lamp = lamp_of_user(kind, level);
    const std::vector<Party> parties = random_parties();
    std::vector<std::size_t> steps; // Each party comes at its first step, and goes at its second.
    for (std::size_t i = 0; i < parties.size(); ++i)
        steps.insert(steps.end(), 2, i);
    shuffle(steps);
    std::vector<bool> is_there(parties.size());
    for (const std::size_t index : steps) {
        const Party& party = parties[index];
        is_there[index] = !is_there[index];
        if (is_there[index]) {
            for (const std::string& request : party.requests)
                lamp.send(request, index + 2);
        } else if (!party.ending.empty()) {
            lamp.send(party.ending);
        } else {
            lamp.after(party.lasts).raster();
            lamp.scene.release(index + 2, lamp.now);
        }
        if (pick(0, 2) == 0)
            lamp.key();
        lamp.level_after(1s * pick(0, 80));
    }
    if (pick(0, 1) == 0)
        lamp.restart();
    RC_ASSERT(lamp.key().level_after(59s) == level);
    RC_ASSERT(lamp.level_after(2s) == (kind == 0 ? level : 0));
}

RC_GTEST_PROP(Light, NeitherNightNorAPageLightsALightThatIsOff, ()) {
    Lamp lamp;
    lamp.send("backlight off");
    for (const Party& party : random_parties()) {
        if (party.ending.empty() && party.lasts == 0s)
            for (const std::string& request : party.requests)
                lamp.send(request, pick(2, 4));
        RC_ASSERT(lamp.key().level_after(1s * pick(0, 30)) == 0);
    }
}

RC_GTEST_PROP(Light, ItNeverChangesBeforeItsTimerIsDue, ()) {
    Lamp lamp = lamp_of_user(pick(0, 2), pick(0, 100));
    std::vector<Party> parties = random_parties();
    parties.push_back({{fmt::format("night ttl={} 7", pick(1, 90))}});
    parties.push_back({{"backlight 33"}});
    shuffle(parties);
    for (const Party& party : parties) {
        for (const std::string& request : party.requests)
            lamp.send(request, pick(2, 4));
        if (pick(0, 1) == 0)
            lamp.key();
        const int before = lamp.level_after();
        const Duration left = lamp.composition.changes_at.value_or(lamp.now + 100s) - lamp.now;
        RC_ASSERT(left > 0ns);
        RC_ASSERT(lamp.level_after(left - 1ns) == before);
        lamp.level_after(1ns);
    }
}

TEST(Light, ATimeoutHoldsByNightAndAfterwards) {
    Lamp lamp;
    EXPECT_EQ(lamp.send("backlight ttl=3 on").send("night held=on 5").level_after(), 5);
    EXPECT_EQ(lamp.level_after(4s), 0);
    EXPECT_EQ(lamp.key().level_after(), 100);
    EXPECT_EQ(lamp.level_after(4s), 0);
    EXPECT_EQ(lamp.send("night held=on end").level_after(1min), 0);
    EXPECT_EQ(lamp.key().level_after(), 100);
    EXPECT_EQ(lamp.level_after(4s), 0);
}

TEST(Light, AtNightATemporaryLevelAndAKeyGiveTheNightBack) {
    Lamp lamp;
    lamp.send("backlight 60").send("night held=on ttl=8h 5");
    EXPECT_EQ(lamp.send("backlight ttl=2 then=previous on").level_after(), 100);
    EXPECT_EQ(lamp.level_after(3s), 5);
    EXPECT_EQ(lamp.key().level_after(14s), 60);
    EXPECT_EQ(lamp.level_after(2s), 5);
    EXPECT_EQ(lamp.level_after(8h), 60);
}

TEST(Light, ALevelThatIsSetAtNightStaysThroughRestartsUntilTheNextNight) {
    Lamp lamp;
    lamp.send("night held=on ttl=8h 5");
    EXPECT_EQ(lamp.send("backlight 33").level_after(1h), 33);
    lamp.restart();
    EXPECT_EQ(lamp.send("night held=on ttl=7h 5", 2).level_after(), 33);
    EXPECT_EQ(lamp.level_after(23h), 33);
    EXPECT_EQ(lamp.send("night held=on ttl=8h 5", 2).level_after(), 5);
}

TEST(Light, TheConfiguredTimeoutOutlastsALevelAndAReset) {
    Lamp lamp({.timeout = 30s});
    EXPECT_EQ(lamp.level_after(29s), 100);
    EXPECT_EQ(lamp.level_after(2s), 0);
    EXPECT_EQ(lamp.send("backlight 40").level_after(29s), 40);
    EXPECT_EQ(lamp.level_after(2s), 0);
    EXPECT_EQ(lamp.send("backlight ttl=0 50").level_after(1h), 50);
    EXPECT_EQ(lamp.send("reset").level_after(), 100);
    EXPECT_EQ(lamp.level_after(31s), 0);
}

TEST(Light, AfterAWhileOffItComesBackForTheWholeConfiguredTimeout) {
    Lamp lamp({.timeout = 3s});
    EXPECT_EQ(lamp.send("backlight 70").send("backlight ttl=4 off").key().level_after(3s), 0);
    EXPECT_EQ(lamp.level_after(3s), 70);
    EXPECT_EQ(lamp.level_after(2s), 0);
}

TEST(Light, AMessageKeepsTheLevelOfTheLayerBeneathUnlessThatIsDark) {
    for (const char* message : {"overlay Volume", "notify News"}) {
        Lamp lamp;
        lamp.send("layer backlight=10 clock").send("write layer=clock 1 12:00");
        EXPECT_EQ(lamp.send(message).level_after(), 10);
        EXPECT_EQ(lamp.send("layer backlight=0 clock").level_after(), 100);
    }
}

TEST(Light, AsInEarlierReleasesALevelEndsARequestedTimeoutAndAKeyRelights) {
    Lamp lamp;
    EXPECT_EQ(lamp.send("backlight ttl=3 on").send("backlight 70").level_after(1h), 70);
    EXPECT_EQ(lamp.send("backlight off").send("backlight ttl=3 then=previous 40").level_after(4s),
              0);
    EXPECT_EQ(lamp.key().level_after(), 40);
    EXPECT_EQ(lamp.level_after(4s), 0);
}

TEST(Light, AnOledGoesBlankAtNightButNotForBacklightOff) {
    Lamp lamp({.abilities = {.is_oled = true}});
    const auto shows = [&] { return lamp.raster().image.controls.display; };
    lamp.send("night held=on 0");
    EXPECT_FALSE(shows());
    lamp.key();
    EXPECT_TRUE(shows());
    lamp.after(16s);
    EXPECT_FALSE(shows());
    lamp.send("night held=on end").send("backlight off");
    EXPECT_TRUE(shows());
}

TEST(Light, BlinkFlashesForAllOfItsTimeAndTheLevelStandsStill) {
    Lamp lamp;
    lamp.send("backlight 40").send("notify blink=on ttl=10 Ring");
    for (int phase = 0; phase < 40; ++phase, lamp.after(250ms)) {
        EXPECT_EQ(lamp.level_after(), phase % 2 * 40);
        EXPECT_EQ(lamp.composition.light.level, 40);
    }
    EXPECT_EQ(lamp.level_after(), 40);
}

TEST(Pages, OneThatWasChosenByKeyStaysForThirtySeconds) {
    Lamp lamp;
    for (const std::string name : {"a", "b"})
        lamp.send("layer rotate=2 " + name).send(fmt::format("write layer={0} 1 {0}", name));
    lamp.scene.turn_page(1, lamp.now);
    lamp.after(9s);
    lamp.send("write layer=a 1 A");
    EXPECT_EQ(lamp.after(20s).top(), "b");
    EXPECT_EQ(lamp.after(1s).top(), "A");
    EXPECT_EQ(lamp.after(2s).top(), "b");
}

} // namespace hd44780
