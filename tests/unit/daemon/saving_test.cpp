// What is saved of values and held notifications, and when nothing need be.

#include "display/operations/changes.h"
#include "display/state/format.h"
#include "display/state/snapshot.h"
#include "restarted.h"
#include "stage.h"

#include <nlohmann/json.hpp>

#include <random>

namespace hd44780 {
namespace {

void obey(Stage& stage, std::string_view line) {
    prepare_change(parse_request(line), stage.scene.geometry(), 1)(stage.scene, stage.now);
}

std::string state_of(const Scene& scene, Time now) {
    return encode_state(scene, {}, {now, 0ms, "boot"});
}

} // namespace

TEST(Saving, AValueComesBackWithItsAgeAndABarWithItsTrack) {
    Stage stage;
    obey(stage, "set ttl=1h a text");
    obey(stage, "bar track=on width=4 1 50");
    const PushedValue before = *stage.scene.values().all().at("a");
    Stage later = restarted(stage.after(10min), 20min);
    const PushedValue& after = *later.scene.values().all().at("a");
    EXPECT_EQ(after.set_at, before.set_at);
    EXPECT_EQ(after.serial, before.serial);
    EXPECT_EQ(after.text_at(later.now + 29min), "text");
    EXPECT_EQ(after.text_at(later.now + 30min), "");
    EXPECT_EQ(later.top(), "██··");
}

TEST(Saving, ADamagedValueIsRefused) {
    Stage stage;
    obey(stage, "set a text");
    const nlohmann::json damages{
        {"name", "a b"}, {"text", std::string(8193, 'x')}, {"serial", 1e300}, {"ttl", -1}};
    for (const auto& damage : damages.items()) {
        auto state = nlohmann::json::parse(state_of(stage.scene, stage.now));
        state["values"][0][damage.key()] = damage.value();
        EXPECT_THROW(decode_state(state.dump(), Scene({}), {}), Error) << damage.key();
    }
}

TEST(Saving, ANotificationBehindAHeldOneStillHasAllItsTime) {
    Stage stage;
    obey(stage, "notify held=on ttl=365d Held");
    obey(stage, "notify ttl=5 Waiting");
    Stage later = restarted(stage.after(1h), 1h);
    EXPECT_EQ(later.after(4s).top(), "Waiting");
    EXPECT_EQ(later.after(1s).top(), "");
}

TEST(Saving, ASnapshotMatchesOnlyASceneWithTheSameState) {
    const std::vector<std::string_view> lines{"write 1 a",
                                              "write 1 b",
                                              "write column=3 1 a",
                                              "write layer=l 1 a",
                                              "write layer=l 2 b",
                                              "bar 2 50",
                                              "bar track=on 2 50",
                                              "layer held=on l",
                                              "layer held=off l",
                                              "layer ttl=5 l",
                                              "layer keep=on l",
                                              "layer rotate=2 l",
                                              "layer opaque=on m",
                                              "clear layer=m",
                                              "clear",
                                              "clear all=on",
                                              "remove-layer l",
                                              "remove-layer n",
                                              "reset",
                                              "notify layer=n a",
                                              "notify layer=n held=on a",
                                              "notify held=on priority=1 b",
                                              "notify update=on layer=n c",
                                              "overlay a",
                                              "set a 1",
                                              "remove-value a",
                                              "glyph g 1 1 1 1 1 1 1",
                                              "glyph g 2 1 1 1 1 1 1",
                                              "backlight 50",
                                              "backlight ttl=3 on",
                                              "backlight ttl=3 off",
                                              "night 5",
                                              "night held=on 5",
                                              "night end",
                                              "cursor line 1 2",
                                              "display off"};
    std::mt19937 random(1);
    Stage stage;
    int matches = 0;
    for (int step = 0; step < 3000; ++step) {
        const Scene before = stage.scene;
        const StateSnapshot snapshot(before);
        const std::string_view line = lines[random() % lines.size()];
        stage.after(700ms).scene.advance(stage.now);
        if (step % 10 == 0)
            stage.scene.release(1, stage.now);
        if (step % 7 == 0)
            stage.scene.light().note_key(stage.now);
        try {
            obey(stage, line);
        } catch (const Error& error) {
            ASSERT_EQ(error.code(), ErrorCode::not_found) << line;
        }
        stage.scene.take_events();
        if (!snapshot.matches(stage.scene))
            continue;
        ++matches;
        ASSERT_EQ(state_of(stage.scene, stage.now), state_of(before, stage.now)) << line;
    }
    EXPECT_GT(matches, 300);
}

} // namespace hd44780
