#include "bench.h"
#include "module_thread.h"

#include <poll.h>

namespace hd44780 {

TEST(ModuleThread, ABurstOfImagesEndsWithTheNewest) {
    ModuleThread thread({}, 100, IfAbsent::fail);
    constexpr std::uint64_t last = 2000;
    for (std::uint64_t serial = 1; serial <= last; ++serial)
        thread.post(image_of({}, {std::to_string(serial)}), serial);

    ModuleReport report;
    for (pollfd ready{thread.report_fd(), POLLIN, 0}; report.serial != last;) {
        ASSERT_EQ(::poll(&ready, 1, 30'000), 1);
        report = thread.take_report();
    }
    ASSERT_TRUE(report.simulator);
    EXPECT_THAT(report.simulator->glass[0], StartsWith("2000 "));
    EXPECT_EQ(report.simulator->violations, 0);
}

} // namespace hd44780
