#include "display/operations/changes.h"
#include "lcdpages/pages/night.h"
#include "properties.h"

namespace hd44780::pages {
namespace {

/// A night from 22:30 to 07:00, and the daemon's scene.
struct Bedroom {
    Bedroom() {
        light.set(Night{.from = 22h + 30min, .to = 7h, .backlight = 5});
        send("backlight 80");
    }

    void send(const std::string& line) {
        prepare_change(parse_request(line), scene.geometry(), 1)(scene, now);
    }

    void pass(int minutes) {
        for (int i = 0; i < minutes; ++i) {
            now += 1min;
            clock = (clock + 1) % (24 * 60);
            scene.advance(now);
            if (const auto request = light.update(clock * 1min, now)) {
                ++requests;
                send(*request);
            }
        }
    }

    int level() const { return scene.resting_light(now).percent; }

    NightLight light;
    Scene scene{Geometry{}};
    Time now{1h};
    int clock = 22 * 60;
    int requests = 0;
};

} // namespace

TEST(Night, FollowsTheClockThroughMidnightAndAnyJump) {
    Bedroom plain;
    plain.pass(3 * 24 * 60);
    EXPECT_EQ(plain.requests, 6);
    EXPECT_TRUE(rc::check([] {
        Bedroom room;
        for (int step = 0; step < 20; ++step) {
            room.clock = (room.clock + (pick(0, 1) == 0 ? 0 : pick(0, 24 * 60))) % (24 * 60);
            room.pass(pick(1, 300));
            RC_ASSERT(room.level() == (room.clock >= 22 * 60 + 30 || room.clock < 7 * 60 ? 5 : 80));
        }
    }));
}

TEST(Night, LeavesALevelThatSomebodySet) {
    Bedroom room;
    room.pass(60);
    room.send("backlight 33");
    room.clock += 45;
    room.pass(60);
    EXPECT_EQ(room.level(), 33);
    room.pass(11 * 60);
    EXPECT_EQ(room.level(), 33);
    room.pass(12 * 60);
    EXPECT_EQ(room.level(), 5);
}

} // namespace hd44780::pages
