#include "base/files.h"
#include "display/operations/changes.h"
#include "display/state/format.h"
#include "restarted.h"
#include "stage.h"

#include <nlohmann/json.hpp>

namespace hd44780 {
namespace {

void request_all(Stage& stage, const std::vector<std::string_view>& lines) {
    for (const std::string_view line : lines)
        prepare_change(parse_request(line), stage.scene.geometry(), 1)(stage.scene, stage.now);
}

std::string version_1() {
    return read_file(SOURCE_DIR "/tests/unit/daemon/state-v1.json", 1 << 20);
}

} // namespace

TEST(State, AVersion1FileOpensWhole) {
    Stage stage;
    // Two seconds after it was saved, by the calendar, and in another boot.
    stage.scene = decode_state(version_1(), stage.scene, {stage.now, 1'800'000'002s, "another"});
    EXPECT_THAT(stage.lines(), ElementsAre("       Alarm", "", "", ""));
    EXPECT_THAT(
        stage.after(2s).lines(),
        ElementsAre("▀█  ══█   ▄█ caf\u00e9 ¤", "▄█▄ █▄▄          ttl", "████  {g}", "page one"));
    EXPECT_EQ(stage.raster().image.controls, (Controls{true, {CursorStyle::block, {1, 2}}, 40}));
    EXPECT_EQ(stage.scene.glyphs().at("g"), (Bitmap{1, 2, 3, 4, 5, 6, 7, 8}));
    EXPECT_THAT(stage.after(61s).lines(),
                ElementsAre(testing::_, "▄█▄ █▄▄", testing::_, "page two"));
    EXPECT_EQ(stage.last.image.controls.backlight, 0);
}

TEST(State, EverythingComesBackButWhatWasHeldOrHasExpired) {
    Stage stage;
    request_all(stage, {"print one two\nthree", "write column=3 width=2 1 \xe9\x01",
                        "glyph é 1 1 1 1 1 1 1", "bar layer=b 4 33", "display off",
                        "cursor line 4 20", "backlight 30", "backlight off"});
    const Raster expected = stage.raster();
    request_all(stage, {"layer held=on h", "write layer=h 3 held", "layer ttl=5 t",
                        "write layer=t 3 brief", "notify ttl=2 first", "notify ttl=2 second"});
    EXPECT_EQ(restarted(stage, 3s).top(), "second");
    EXPECT_EQ(restarted(stage, 4900ms).lines()[2], "brief");
    Stage later = restarted(stage, 5100ms);
    EXPECT_EQ(later.raster(), expected);
    EXPECT_EQ(later.scene.light().lit_percent, 30);
}

TEST(State, PrioritiesAlignmentsAndPendingLevelsComeBack) {
    Stage stage;
    request_all(stage, {"layer priority=9 opaque=on cover", "clear all=on", "big align=right 1 8",
                        "backlight 20", "backlight ttl=20 then=previous 90", "notify low",
                        "notify priority=2 high"});
    Stage later = restarted(stage, 1s);
    request_all(later, {"notify priority=1 ttl=1 middle"});
    EXPECT_EQ(later.top(), "high");
    EXPECT_EQ(later.after(4500ms).top(), "middle");
    EXPECT_EQ(later.after(20s).top(), std::string(17, ' ') + "█═█");
    EXPECT_EQ(later.last.image.controls.backlight, 20);
}

// Each object is what release 1.1.0 saved two seconds after the request beside it.
TEST(State, TheLightThatReleaseOneOneSavedGoesOnAsItWouldHave) {
    const auto levels = [](const char* backlight) {
        nlohmann::json state = nlohmann::json::parse(version_1());
        state["backlight"] = nlohmann::json::parse(backlight);
        state["notifications"].clear();
        Stage stage;
        stage.scene =
            decode_state(state.dump(), stage.scene, {stage.now, 1'800'000'000s, "another"});
        std::vector<int> seen;
        for (const bool has_key : {false, true}) {
            if (has_key)
                stage.scene.light().note_key(stage.now);
            seen.push_back(stage.after(27s).raster().image.controls.backlight);
            seen.push_back(stage.after(4s).raster().image.controls.backlight);
        }
        return seen;
    };
    // backlight ttl=30 then=5 40
    EXPECT_THAT(levels(R"({"lit_percent": 40, "percent": 40, "then": 5, "toggles_in": 28.0,
                           "timeout": {"percent": 40, "then": 5, "ttl": 30.0}})"),
                ElementsAre(40, 5, 40, 5));
    // The end of backlight ttl=30 40
    EXPECT_THAT(levels(R"({"lit_percent": 40, "percent": 0,
                           "timeout": {"percent": 40, "then": 0, "ttl": 30.0}})"),
                ElementsAre(0, 0, 40, 0));
    // backlight ttl=30 off
    EXPECT_THAT(levels(R"({"lit_percent": 60, "percent": 0, "toggles_in": 28.0})"),
                ElementsAre(0, 60, 60, 60));
    // backlight ttl=30 then=previous 5, which is how its lcdpages made the night
    EXPECT_THAT(levels(R"({"lit_percent": 5, "percent": 5, "then": 60, "toggles_in": 28.0})"),
                ElementsAre(5, 60, 60, 60));
}

TEST(State, WhatAPanelNeedsComesBackButNoOverlayOrHeldNight) {
    Stage stage;
    request_all(stage, {"layer keep=on ttl=5 backlight=20 color=red k", "write layer=k 1 Kept",
                        "notify blink=on ttl=3 Ring", "overlay ttl=1h Over", "night held=on 1"});
    Stage later = restarted(stage, 2s);
    EXPECT_EQ(later.raster().image.controls.backlight, 0);
    EXPECT_EQ(later.after(2s).top(), "Kept");
    EXPECT_EQ(later.last.image.controls, (Controls{.backlight = 20, .colour = {255, 0, 0}}));
    EXPECT_EQ(later.after(2s).top(), "");
    EXPECT_EQ(later.scene.layers().find("k")->settings, stage.scene.layers().find("k")->settings);
}

TEST(State, AnotherSizeKeepsWhatFits) {
    Stage stage;
    request_all(stage, {"print one two three", "write column=5 2 abcdefgh", "big column=10 3 1",
                        "cursor line 4 20"});
    EXPECT_THAT(restarted(stage, 0s, {8, 2}).lines(), ElementsAre("one two", "threabcd"));
}

TEST(State, AnEditedConfiguredGlyphBeatsTheSavedOne) {
    Scene before({});
    before.define_glyph("logo", {1});
    const std::string saved = encode_state(before, {{"logo", {1}}, {"removed", {1}}}, {});
    Scene fresh({});
    fresh.define_glyph("logo", {2});
    fresh.define_glyph("removed", {1});
    EXPECT_EQ(decode_state(saved, fresh, {}).glyphs(), (Glyphs{{"logo", {2}}}));
}

TEST(State, ADamagedOrNewerFileIsRefused) {
    const std::string whole = version_1();
    for (std::size_t length = 0; length + 2 < whole.size(); length += 37)
        EXPECT_FAILURE(decode_state(whole.substr(0, length), Scene({}), {}), "it is damaged");
    EXPECT_FAILURE(decode_state(R"({"format": 2})", Scene({}), {}), "from a newer hd44780d");
}

} // namespace hd44780
