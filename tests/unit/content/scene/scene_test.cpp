#include "base/limits.h"
#include "stage.h"

namespace hd44780 {
namespace {

Notification note(const std::string& text, Duration ttl = 5s, const std::string& name = "") {
    return {name, {text, Align::left, false, ttl}};
}

} // namespace

TEST(Scene, AFieldFillsItsCellsAndNoOthers) {
    Stage stage({8, 2});
    stage.write(0, "abcdefghijk");
    stage.scene.put(main_layer, {0, 2, 4}, Text{"X", Align::right}, stage.now);
    EXPECT_EQ(stage.top(), "ab   Xgh");
}

TEST(Scene, AGlyphAppearsAndChangesWhereverItsNameIs) {
    Stage stage;
    stage.write(0, "{g}");
    EXPECT_EQ(stage.top(), "{g}");
    for (const Bitmap& bitmap : {Bitmap{1}, Bitmap{2}}) {
        stage.scene.define_glyph("g", bitmap);
        const Image& image = stage.raster().image;
        EXPECT_EQ(image.glyphs.at(image.codes[0]), bitmap);
    }
    stage.scene.remove_glyph("g");
    EXPECT_EQ(stage.top(), "{g}");
}

TEST(Scene, ATtlRunsFromTheLastWrite) {
    Stage stage;
    stage.write(0, "under");
    stage.scene.configure_layer("top", {.ttl = 5s}, stage.now);
    stage.after(4s).write(0, "over", "top");
    EXPECT_EQ(stage.after(4999ms).top(), "over");
    EXPECT_EQ(stage.scene.deadline(), stage.now + 1ms);
    EXPECT_EQ(stage.after(1ms).top(), "under");
    EXPECT_EQ(stage.scene.deadline(), std::nullopt);
}

TEST(Scene, MainIsEmptiedButNeverRemoved) {
    Stage stage;
    EXPECT_FAILURE(stage.scene.configure_layer(main_layer, {.holder = 7}, stage.now),
                   "cannot be held");
    stage.scene.configure_layer(main_layer, {.ttl = 1s}, stage.now);
    stage.write(0, "brief");
    EXPECT_EQ(stage.after(1s).top(), "");
    EXPECT_EQ(stage.scene.layers().all().size(), 1U);
    EXPECT_FAILURE(stage.scene.remove_layer(main_layer, stage.now), "always exists");
}

TEST(Scene, PagesTakeTurnsAndANewOneDoesNotCutIn) {
    Stage stage;
    const auto add_page = [&](const char* name, Duration turn, int priority) {
        stage.scene.configure_layer(name, {.priority = priority, .rotate = turn}, stage.now);
        stage.write(0, name, name);
    };
    add_page("low", 1s, -1);
    add_page("a", 2s, 0);
    EXPECT_EQ(stage.after(1min).top(), "a");
    EXPECT_EQ(stage.composition.changes_at, std::nullopt);
    add_page("b", 3s, 0);
    EXPECT_EQ(stage.after(1999ms).top(), "a");
    EXPECT_EQ(stage.after(1ms).top(), "b");
    add_page("c", 1s, 0);
    EXPECT_EQ(stage.after(2999ms).top(), "b");
    EXPECT_EQ(stage.after(1ms).top(), "c");
    EXPECT_EQ(stage.after(1s + 1000 * 6s).top(), "a");
    for (const char* name : {"a", "b", "c"})
        stage.scene.remove_layer(name, stage.now);
    EXPECT_EQ(stage.top(), "low");
}

TEST(Scene, NotificationsQueueAndRestoreWhatIsBeneath) {
    Stage stage({8, 2});
    stage.scene.configure_layer("top", {.priority = 1'000'000}, stage.now);
    stage.write(1, "old", "top");
    stage.scene.notify(note("first"), stage.now);
    stage.scene.notify(note("second", 2s), stage.now);
    stage.write(1, "new", "top");
    EXPECT_THAT(stage.after(4999ms).lines(), ElementsAre("first", ""));
    EXPECT_THAT(stage.after(2000ms).lines(), ElementsAre("second", ""));
    EXPECT_THAT(stage.after(1ms).lines(), ElementsAre("", "new"));
}

TEST(Scene, ANamedNotificationIsReplacedAndRemoved) {
    Stage stage;
    stage.scene.notify(note("10%", 5s, "volume"), stage.now);
    stage.scene.notify(note("next"), stage.now);
    stage.scene.notify(note("20%", 5s, "volume"), stage.after(4s).now);
    EXPECT_EQ(stage.after(4s).top(), "20%");
    stage.scene.remove_layer("volume", stage.now);
    EXPECT_EQ(stage.after(4s).top(), "next");
}

TEST(Scene, AnAlarmIsLitWhileItShows) {
    Stage stage;
    stage.scene.light().set_level(0, stage.now);
    stage.scene.set_display(false);
    stage.scene.notify({"", note("alarm").prose, true}, stage.now);
    std::vector<int> levels;
    for (int phase = 0; phase < 8; ++phase, stage.after(250ms))
        levels.push_back(stage.raster().image.controls.backlight);
    EXPECT_THAT(levels, ElementsAre(100, 0, 100, 0, 100, 0, 100, 100));
    EXPECT_TRUE(stage.last.image.controls.display);
    EXPECT_EQ(stage.after(3s).raster().image.controls, (Controls{false, {}, 0}));
}

TEST(Scene, TheTextLimitCountsOnlyWhatIsKept) {
    Stage stage;
    const std::string text(limits::line_bytes, 'x');
    for (std::size_t i = 0; i < limits::layers; ++i)
        stage.write(0, text, i == 0 ? "main" : std::to_string(i));
    EXPECT_FAILURE(stage.write(1, "x"), "limit: the limit of 4 MiB");
    EXPECT_FAILURE(stage.scene.notify(note("x"), stage.now), "limit: the limit of 4 MiB");
    stage.write(0, std::string(limits::line_bytes, 'y'));
    stage.scene.clear(main_layer, 0, stage.now);
    stage.write(1, text);
    EXPECT_EQ(stage.scene.layers().text_bytes(), limits::text_bytes);
}

} // namespace hd44780
