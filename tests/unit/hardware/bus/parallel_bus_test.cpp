#include "bench.h"

namespace hd44780 {
namespace {

/// Whether some text gets to the glass with no violation.
bool carries_text(const Assembly& assembly, bool drains) {
    struct Undrained final : Pins {
        explicit Undrained(Pins& wires) : pins(wires) {}
        void set(Levels levels) override { pins.set(levels); }
        void release_data() override { pins.release_data(); }
        void drive_data(std::uint8_t levels) override { pins.drive_data(levels); }
        std::uint8_t read_data() override { return pins.read_data(); }
        void drain() override {}
        Pins& pins;
    };
    VirtualClock clock;
    sim::Module module(assembly.model, clock.now());
    auto wires = std::make_unique<sim::SimulatedPins>(module, clock, assembly.call_cost,
                                                      assembly.queues_writes);
    std::unique_ptr<Pins> undrained = std::make_unique<Undrained>(*wires);
    ParallelBus bus(drains ? std::move(wires) : std::move(undrained), assembly.shape(),
                    assembly.timing, clock);
    Driver driver(bus, assembly.settings(), clock);
    const Image image = image_of({}, {"First contact"});
    failure_of([&] {
        driver.initialise();
        clock.wait(1s);
        driver.show(image);
    });
    const bool shown = difference(module, image).empty();
    EXPECT_EQ(shown, module.counters().total_violations() == 0) << "a bad waveform must do harm";
    return shown;
}

} // namespace

TEST(ParallelBus, OnlyTheWiderTimingsSurviveSlowEdges) {
    for (const Pacing pacing : {Pacing::timed, Pacing::measured}) {
        for (const int bits : {4, 8}) {
            const auto survives = [&](Duration edge, const BusTiming& waveform) {
                return carries_text({{{}, bits, 270, 0, edge}, pacing, 0ns, waveform}, true);
            };
            EXPECT_TRUE(survives(0ns, timing::datasheet));
            EXPECT_FALSE(survives(100ns, timing::datasheet));
            EXPECT_TRUE(survives(400ns, timing::safe));
            EXPECT_FALSE(survives(20us, timing::safe));
            EXPECT_TRUE(survives(20us, timing::slow));
        }
    }
}

TEST(ParallelBus, QueuedWritesSwallowThePulseUnlessTheyAreDrained) {
    for (const BusTiming& waveform : {timing::datasheet, timing::safe}) {
        const Assembly pi5{{}, Pacing::timed, 400ns, waveform, true};
        EXPECT_FALSE(carries_text(pi5, false)) << waveform.name;
        EXPECT_TRUE(carries_text(pi5, true)) << waveform.name;
    }
}

} // namespace hd44780
