#include "bench.h"
#include "module/activity_log.h"
#include "module/module_thread.h"
#include "transports/transports.h"

#include <poll.h>

namespace hd44780 {

TEST(ModuleThread, ABurstOfImagesEndsWithTheNewest) {
    HardwareConfig hardware;
    simulate(hardware);
    ModuleThread thread(hardware, 100, IfAbsent::fail);
    constexpr std::uint64_t last = 2000;
    for (std::uint64_t serial = 1; serial <= last; ++serial)
        thread.post({image_of({}, {std::to_string(serial)}), serial, 1});

    ModuleReport report;
    for (pollfd ready{thread.report_fd(), POLLIN, 0}; report.serial != last;) {
        ASSERT_EQ(::poll(&ready, 1, 30'000), 1);
        report = thread.take_report();
    }
    ASSERT_TRUE(report.simulator);
    EXPECT_THAT(report.simulator->glass[0], StartsWith("2000 "));
    EXPECT_EQ(report.simulator->violations, 0);
}

TEST(ActivityLog, HasALineForEachStepAndNoneForAnIdleUpdate) {
    using Lines = std::vector<std::string>;
    EXPECT_EQ(describe_activity({}, 1ms), Lines{});
    EXPECT_EQ(describe_activity({.painted = {.cells = 5, .glyphs = 2}}, 1500us),
              Lines{"painted 5 cells and 2 glyphs (1.50 ms)"});
    EXPECT_EQ(
        describe_activity({.check = CheckResult::failed, .repaired = true, .damage = "noise"}, 9ms),
        (Lines{"checked the module: it failed",
               "repaired the module, after this fault: noise (9.00 ms for these 2 steps)"}));
}

TEST(PaintBudget, ALoneUpdateNeverWaitsAndAFloodGetsTwentyPaintsASecond) {
    const auto paints_in_100_s = [](Duration gap, Duration took, std::size_t changes) {
        PaintBudget budget;
        int paints = 0;
        for (Time now{1h}; now < Time{1h + 100s}; ++paints) {
            budget.charge(now, took, changes);
            now = std::max(now + gap, budget.available_at());
        }
        return paints;
    };
    EXPECT_EQ(paints_in_100_s(100ms, 5ms, 4), 1000);
    EXPECT_EQ(paints_in_100_s(10ms, 200us, 1), 10000);
    EXPECT_NEAR(paints_in_100_s(200us, 200us, 500), 2000, 20);
    EXPECT_NEAR(paints_in_100_s(5ms, 5ms, 1), 2000, 20);
    EXPECT_NEAR(paints_in_100_s(30ms, 30ms, 1), 1000, 20);
}

} // namespace hd44780
