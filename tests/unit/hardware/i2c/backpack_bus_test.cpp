#include "bench.h"
#include "hardware/controller/supervisor.h"
#include "hardware/i2c/backpack_bus.h"
#include "hardware/simulator/i2c_bus.h"
#include "properties.h"

#include <numeric>

namespace hd44780 {

/// A supervised module behind a backpack, in virtual time.
struct Backpacked {
    Backpacked(const Geometry& geometry, const BackpackWiring& wiring, int bus_khz,
               std::size_t most_bytes = 8192)
        : module({geometry, 4, 190}, clock.now()), image(Image::blank(geometry)),
          i2c({sim::Port::pcf8574, 0x27, wiring.pins, false, bus_khz, most_bytes}),
          supervisor(
              [this, wiring](int) {
                  auto made = std::make_unique<sim::SimulatedPort>(i2c, module, clock, 0x27);
                  return Hardware{std::make_unique<BackpackBus>(std::move(made), wiring,
                                                                LightPin::high, clock)};
              },
              {geometry}, clock) {}

    std::string show_after(Duration duration) {
        clock.wait(duration);
        supervisor.update(image);
        return difference(module, image) + supervisor.health().fault;
    }

    VirtualClock clock;
    sim::Module module;
    Image image;
    sim::I2cBus i2c;
    Supervisor supervisor;
};

RC_GTEST_PROP(Backpack, AnyPinMapAndSpeedKeepsTheTimingAndRepairs, ()) {
    std::mt19937 random(pick(0, 1 << 30));
    std::array<int, 8> p{};
    std::iota(p.begin(), p.end(), 0);
    std::shuffle(p.begin(), p.end(), random);
    const Geometry geometry = *rc::gen::element(Geometry{16, 2}, Geometry{20, 4}, Geometry{40, 4});
    BackpackWiring wiring{
        1, 0x27, {p[0], p[1], p[2], p[3], std::nullopt, {p[4], p[5], p[6], p[7]}}, pick(0, 1) == 1};
    const int bus_khz = *rc::gen::element(10, 50, 100, 250, 400, 1000);
    if (pick(0, 1) == 1)
        wiring.speed_khz = bus_khz;

    Backpacked board(geometry, wiring, bus_khz, *rc::gen::element(3, 8, 31, 61, 255));
    for (int screens = 0; screens < 3; ++screens) {
        mutate(board.image, geometry, random, pick(0, 100));
        RC_ASSERT(board.show_after(pick(0, 1) * 10s) == "");
    }
    RC_ASSERT(board.module.counters().total_violations() == 0);
    RC_ASSERT(board.supervisor.health().repairs == 0);
    board.module.scramble(random());
    RC_ASSERT(board.show_after(10s) == "");
}

TEST(Backpack, ARepaintIsFourBytesACellInMessagesOf32) {
    Backpacked board({}, {}, 100);
    board.show_after(0s);
    board.image = image_of({}, std::vector(4, std::string(20, 'x')));
    const auto transfers = board.i2c.transfers;
    const Time start = board.clock.now();
    EXPECT_EQ(board.show_after(0s), "");
    EXPECT_EQ(board.i2c.transfers - transfers, 11);
    EXPECT_LE((board.clock.now() - start) / 90us, 80 * 4 + 8 + 10); // And ten more addresses.
}

} // namespace hd44780
