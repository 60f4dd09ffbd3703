#include "bench.h"
#include "hardware/controller/supervisor.h"

namespace hd44780 {

/// A supervised module in virtual time, on a GPIO chip that can fail and go away.
struct Watched {
    struct FailingPins final : Pins {
        FailingPins(Watched& owner)
            : watched(owner), pins(owner.module, owner.clock, owner.assembly.call_cost) {}
        void set(Levels levels) override {
            if (watched.chip_gone)
                throw Error(ErrorCode::device, "the chip is gone");
            pins.set(levels);
            if (watched.on_edge)
                watched.on_edge();
        }
        void release_data() override { pins.release_data(); }
        void drive_data(std::uint8_t levels) override { pins.drive_data(levels); }
        std::uint8_t read_data() override { return pins.read_data(); }
        void drain() override { pins.drain(); }

        Watched& watched;
        sim::SimulatedPins pins;
    };

    explicit Watched(const Assembly& parts)
        : assembly(parts), module(parts.model, clock.now()),
          supervisor([this](int) { return open(); }, parts.settings(), clock),
          image(image_of(parts.model.geometry, {{'H', 'i', 2}})) {
        image.glyphs[2] = {1, 2, 3};
        image.glyphs[1] = image.glyphs[2];
        supervisor.update(image);
    }

    Hardware open() {
        if (chip_gone)
            throw Error(ErrorCode::device, "there is no chip");
        return {std::make_unique<ParallelBus>(std::make_unique<FailingPins>(*this),
                                              assembly.shape(), assembly.timing, clock)};
    }

    /// Lets time pass, as the module thread would.
    void run_for(Duration duration) {
        const Time end = clock.now() + duration;
        for (auto due = supervisor.due(); due && *due <= end; due = supervisor.due()) {
            clock.wait_until(*due);
            supervisor.update(image);
        }
        clock.wait_until(end);
    }

    /// Shorts a line to the supply, or to ground.
    void stick(Levels line, bool high) {
        if (high)
            module.short_pins(0, line);
        else
            module.short_pins(line, 0);
    }

    std::string fault() const { return supervisor.health().fault; }
    std::string wrong() const { return difference(module, image); }

    Assembly assembly;
    VirtualClock clock;
    sim::Module module;
    bool chip_gone = false;
    std::function<void()> on_edge;
    Supervisor supervisor;
    Image image;
};

struct Wiring {
    int bits;
    Pacing pacing;
};

class EveryWiring : public testing::TestWithParam<Wiring> {
protected:
    static Assembly assembly(const Geometry& geometry = {}, int khz = 270) {
        return {{geometry, GetParam().bits, khz}, GetParam().pacing, 1500ns};
    }
    static bool reads() { return GetParam().pacing != Pacing::timed; }
};

class WithReads : public EveryWiring {};

INSTANTIATE_TEST_SUITE_P(Repair, EveryWiring,
                         testing::Values(Wiring{4, Pacing::timed}, Wiring{8, Pacing::timed},
                                         Wiring{4, Pacing::poll}, Wiring{8, Pacing::poll},
                                         Wiring{4, Pacing::measured}, Wiring{8, Pacing::measured}));
INSTANTIATE_TEST_SUITE_P(Repair, WithReads,
                         testing::Values(Wiring{4, Pacing::poll}, Wiring{8, Pacing::poll},
                                         Wiring{4, Pacing::measured}, Wiring{8, Pacing::measured}));

TEST_P(EveryWiring, TellsWhatEachUpdateDid) {
    Watched watched(assembly());
    const Activity& activity = watched.supervisor.activity();
    EXPECT_TRUE(activity.initialised);
    EXPECT_EQ(activity.painted.glyphs, 1);

    watched.image.codes[7] = 'x';
    watched.supervisor.update(watched.image);
    EXPECT_FALSE(activity.initialised);
    EXPECT_EQ(activity.painted.cells, 1);
    EXPECT_EQ(activity.painted.glyphs, 0);
    EXPECT_EQ(activity.check, CheckResult::none);

    watched.run_for(11s);
    EXPECT_EQ(activity.check, reads() ? CheckResult::matched : CheckResult::rewritten);
    EXPECT_FALSE(activity.repaired);

    watched.module.scramble(1);
    watched.run_for(10s);
    EXPECT_EQ(activity.check, reads() ? CheckResult::failed : CheckResult::rewritten);
    EXPECT_EQ(activity.repaired, reads());
    EXPECT_EQ(activity.damage.empty(), !reads());
}

// The plain build tries 2,500 faults on each wiring and pacing. AddressSanitizer needs only the
// paths, and the rest of them would take it minutes.
#ifdef __SANITIZE_ADDRESS__
constexpr int faults_a_size = 50;
#else
constexpr int faults_a_size = 500;
#endif

TEST_P(EveryWiring, TheScreenIsRightWithinOnePeriodOfAnyFault) {
    std::mt19937 random(44780);
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
    std::int64_t garbled = 0;
    std::int64_t repaired = 0;
    for (const Geometry geometry : {Geometry{20, 4},
                                    {16, 2},
                                    {.columns = 16, .rows = 1, .split = true},
                                    {.columns = 8, .rows = 1, .tall_font = true},
                                    {24, 4}}) {
        Watched watched(assembly(geometry, 190 + below(161)));
        for (int fault = 0; fault < faults_a_size; ++fault) {
            watched.run_for(1ms * below(3000));
            const int kind = below(4);
            if (kind == 0)
                watched.module.power_on(watched.clock.now());
            else if (kind == 1)
                watched.module.scramble(random());
            else
                watched.module.glitch(kind == 2 ? 0 : 1 + below(geometry.cells() / 2),
                                      watched.clock.now());
            if (kind == 3 || below(2) == 0) {
                mutate(watched.image, geometry, random, kind == 3 ? 100 : below(30));
                watched.supervisor.update(watched.image);
                watched.module.glitch(-1, watched.clock.now()); // Disarms it, if it never came.
            }
            garbled += watched.wrong().empty() ? 0 : 1;
            // A controller is deaf for 40 ms after a brown-out, and may miss a check that comes
            // then.
            watched.run_for(watched.assembly.settings().check_interval + 50ms);
            ASSERT_EQ(watched.wrong() + watched.fault(), "")
                << "fault " << fault << ", of kind " << kind;
        }
        repaired += watched.supervisor.health().repairs;
    }
    EXPECT_GT(reads() ? repaired : garbled, 2 * faults_a_size)
        << "the faults must do harm, or this proves nothing";
}

TEST_P(EveryWiring, AHealthyScreenNeverChangesForAnInstant) {
    Watched watched(assembly({}, 190));
    std::mt19937 random(1);
    mutate(watched.image, {}, random, 100);
    watched.image.controls.cursor = {};
    watched.supervisor.update(watched.image);
    watched.module.counters() = {};
    int wrong_edges = 0;
    watched.on_edge = [&] { wrong_edges += watched.wrong().empty() ? 0 : 1; };
    watched.run_for(11s);
    watched.on_edge = nullptr;
    EXPECT_GT(watched.module.counters().strobes, 100);
    EXPECT_EQ(wrong_edges, 0);
    EXPECT_EQ(watched.module.counters().total_violations(), 0);
    EXPECT_EQ(watched.supervisor.health().repairs, 0);
}

TEST_P(EveryWiring, TheCursorIsNeverSeenElsewhere) {
    Watched watched(assembly());
    const Cursor cursor{CursorStyle::block, {1, 2}};
    int strays = 0;
    watched.on_edge = [&] {
        const Cursor seen = watched.module.cursor();
        strays += seen == cursor || seen == Cursor{} ? 0 : 1;
    };
    std::mt19937 random(4);
    for (int paints = 0; paints < 5; ++paints) {
        mutate(watched.image, {}, random, 20);
        watched.image.controls.cursor = cursor;
        watched.supervisor.update(watched.image);
        watched.run_for(6s);
        EXPECT_EQ(watched.wrong(), "");
    }
    watched.supervisor.examine(watched.image);
    watched.on_edge = nullptr;
    EXPECT_EQ(strays, 0);
    EXPECT_EQ(watched.module.counters().total_violations(), 0);
}

TEST_P(EveryWiring, AModulePoweredLateGetsItsTextAndGlyphs) {
    Watched watched(assembly());
    watched.module.unplug();
    watched.run_for(1min);
    watched.module.plug(watched.clock.now());
    watched.run_for(10100ms);
    EXPECT_EQ(watched.wrong() + watched.fault(), "");
}

TEST_P(EveryWiring, AChipThatGoesAwayIsRetriedEveryFewSeconds) {
    Watched watched(assembly());
    watched.chip_gone = true;
    watched.run_for(1h);
    EXPECT_EQ(watched.fault(), "there is no chip");
    EXPECT_THAT(watched.supervisor.due(), testing::Optional(testing::Le(watched.clock.now() + 5s)));
    watched.chip_gone = false;
    watched.image.codes[0] = 'X';
    watched.run_for(5s);
    EXPECT_EQ(watched.wrong() + watched.fault(), "");
}

TEST_P(WithReads, ALostNibbleIsRepairedInTheSameUpdate) {
    for (int strobe = 1; strobe < 60; ++strobe) {
        Watched watched(assembly());
        watched.module.glitch(strobe, watched.clock.now());
        watched.image = image_of({}, {"one", "two words", "       three"});
        watched.supervisor.update(watched.image);
        EXPECT_EQ(watched.wrong() + watched.fault(), "") << strobe;
        EXPECT_EQ(watched.module.counters().clears, 1) << strobe;
    }
}

TEST_P(WithReads, AnOscillatorThatDriftsBetweenPaintsCostsNoByte) {
    Watched watched(assembly());
    std::mt19937 random(2);
    for (const int khz : {189, 270, 350, 245, 171, 180, 175, 170, 165, 160}) {
        watched.module.set_oscillator(khz);
        for (int paints = 0; paints < 3; ++paints) {
            mutate(watched.image, {}, random, 100);
            watched.supervisor.update(watched.image);
            EXPECT_EQ(watched.wrong(), "") << khz;
            watched.run_for(1s);
        }
    }
    EXPECT_EQ(watched.module.counters().total_violations(), 0);
}

TEST_P(WithReads, AnOscillatorThatSlowsInMidPaintLeavesNoLostByte) {
    std::mt19937 random(3);
    for (int edge = 1; edge < 600; edge += 3) {
        Watched watched(assembly());
        watched.on_edge = [&, left = edge]() mutable {
            watched.module.set_oscillator(--left > 0 ? 270 : 189);
        };
        mutate(watched.image, {}, random, edge % 2 == 0 ? 100 : 30);
        watched.supervisor.update(watched.image);
        watched.on_edge = nullptr;
        EXPECT_EQ(watched.wrong() + watched.fault(), "") << edge;
    }
}

TEST_P(WithReads, EveryStuckDataLineIsNamedAndRecoveredFrom) {
    for (int line = 8 - GetParam().bits; line < 8; ++line) {
        for (const bool high : {false, true}) {
            Watched watched(assembly());
            watched.stick(1U << line, high);
            watched.run_for(11s);
            const std::string expected =
                fmt::format("D{} is stuck {};", line, high ? "high" : "low");
            EXPECT_THAT(watched.fault(), StartsWith(expected));
            watched.module.short_pins(0, 0);
            watched.run_for(5s);
            EXPECT_EQ(watched.wrong() + watched.fault(), "") << expected;
        }
    }
}

TEST_P(WithReads, AStuckControlLineIsAFault) {
    for (const Levels line : {pin::rs, pin::rw, pin::e}) {
        for (const bool high : {false, true}) {
            Watched watched(assembly());
            watched.stick(line, high);
            watched.run_for(11s);
            EXPECT_THAT(watched.fault(), HasSubstr("RS")) << line << high;
            watched.module.short_pins(0, 0);
            watched.run_for(5s);
            EXPECT_EQ(watched.wrong() + watched.fault(), "") << line << high;
        }
    }
}

TEST_P(WithReads, AnExaminationMeasuresTheOscillatorAndRestoresTheScreen) {
    for (const int khz : {150, 270, 350}) {
        Watched watched(assembly({}, khz));
        const Examination found =
            watched.supervisor.examine(watched.image).value_or(Examination{"none"});
        EXPECT_EQ(found.defect, "");
        EXPECT_EQ(found.ram_bytes - found.bad_ram_bytes, 144);
        EXPECT_NEAR(found.oscillator_khz, khz, khz * 0.03);
        EXPECT_EQ(watched.wrong() + watched.fault(), "");
    }
}

} // namespace hd44780
