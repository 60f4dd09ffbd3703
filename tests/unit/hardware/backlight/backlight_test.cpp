#include "hardware/backlight/class_backlight.h"
#include "hardware/backlight/pwm_backlight.h"
#include "scratch.h"
#include "support.h"

namespace hd44780 {

TEST(Backlight, OnlyZeroIsDark) {
    EXPECT_EQ(backlight_level(0, 255, false), 0);
    EXPECT_EQ(backlight_level(1, 1, false), 1);
    EXPECT_EQ(backlight_level(50, 255, false), 128);
    EXPECT_EQ(backlight_level(0, 1, true), 1);
    EXPECT_EQ(backlight_level(25, 1'000'000'000, true), 750'000'000);
}

TEST(Backlight, AClassDeviceIsScaledAndAMissingOneNamed) {
    const Scratch sysfs;
    sysfs.write("lcd/max_brightness", "7\n");
    sysfs.write("lcd/brightness", "0\n");
    ClassBacklight(sysfs.path(), "lcd", false).set(100);
    EXPECT_EQ(sysfs.read("lcd/brightness"), "7");
    EXPECT_FAILURE(ClassBacklight(sysfs.path(), "led0", false).set(1), "that folder has lcd");
}

TEST(Backlight, PwmExportsItsChannelAndWaitsForTheFiles) {
    /// As udev does, makes the files usable some time after the export.
    struct SlowUdev final : Clock {
        Time now() override { return time; }
        void wait_until(Time deadline) override {
            time = deadline;
            for (const char* file : {"period", "duty_cycle", "enable"}) {
                if (time > Time(1s))
                    sysfs.write(std::string("pwmchip2/pwm1/") + file, "0\n");
            }
        }
        Time time;
        Scratch sysfs;
    } udev;
    const Scratch& sysfs = udev.sysfs;
    sysfs.write("pwmchip2/export", "");
    std::filesystem::create_symlink("../1f00098000.pwm", sysfs.path("pwmchip2/device"));

    PwmBacklight backlight(sysfs.path(), {"1f00098000.pwm", 1}, false, udev);
    backlight.set(25);
    EXPECT_EQ(sysfs.read("pwmchip2/export"), "1");
    EXPECT_EQ(sysfs.read("pwmchip2/pwm1/period"), "1000000");
    EXPECT_EQ(sysfs.read("pwmchip2/pwm1/duty_cycle"), "250000");
    backlight.set(0);
    EXPECT_EQ(sysfs.read("pwmchip2/pwm1/duty_cycle"), "0");
    EXPECT_EQ(sysfs.read("pwmchip2/pwm1/enable"), "1");
}

} // namespace hd44780
