#include "stage.h"

namespace hd44780 {
namespace {

Notification lasting_alert(std::string text) {
    return {.name = "alert",
            .prose = {.text = std::move(text), .within = std::chrono::days(365)},
            .flash = true,
            .priority = -5,
            .holder = 1};
}

} // namespace

TEST(Notifications, ALongOneTurnsItsPagesAtTheUsualPace) {
    Stage stage({8, 2});
    stage.scene.notify(lasting_alert("a\nb\nc"), stage.now);
    EXPECT_EQ(stage.after(2s).top(), "a");
    EXPECT_EQ(stage.composition.changes_at, stage.now + 1s);
    EXPECT_EQ(stage.after(1s).top(), "c");
    EXPECT_EQ(stage.after(3s).top(), "a");
}

TEST(Notifications, AnUpdateKeepsTheTimeAndDoesNotFlashAgain) {
    Stage stage;
    const Time end = stage.now + std::chrono::days(365);
    stage.scene.notify(lasting_alert("81"), stage.now);
    EXPECT_EQ(stage.raster().image.controls.backlight, 0);
    stage.after(2s).scene.update_notification("alert", "84", std::nullopt);
    EXPECT_EQ(stage.top(), "84");
    EXPECT_EQ(stage.last.image.controls.backlight, 100);
    EXPECT_EQ(stage.composition.changes_at, std::nullopt);
    EXPECT_EQ(stage.scene.deadline(), end);
}

TEST(Notifications, TheNextOneStartsWhenAHeldOneIsReleased) {
    Stage stage;
    stage.scene.notify(lasting_alert("Held"), stage.now);
    stage.scene.notify({.prose = {.text = "Next", .within = 5s}, .priority = -5}, stage.now);
    EXPECT_TRUE(stage.scene.holds_anything(1));
    stage.after(1h).scene.release(1, stage.now);
    EXPECT_EQ(stage.after(4s).top(), "Next");
    EXPECT_EQ(stage.after(1s).top(), "");
}

} // namespace hd44780
