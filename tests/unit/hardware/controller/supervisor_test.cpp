#include "bench.h"
#include "hardware/controller/supervisor.h"

namespace hd44780 {

/// A supervised module in virtual time, on a board whose chip can fail and go away.
struct Watched {
    struct FailingPins final : Pins {
        FailingPins(Watched& owner)
            : board(owner), pins(owner.module, owner.clock, owner.assembly.call_cost) {}
        void set(Levels levels) override {
            if (board.chip_gone)
                throw Error(ErrorCode::device, "the chip is gone");
            pins.set(levels);
            if (board.on_edge)
                board.on_edge();
        }
        void release_data() override { pins.release_data(); }
        void drive_data(std::uint8_t levels) override { pins.drive_data(levels); }
        std::uint8_t read_data() override { return pins.read_data(); }
        void drain() override { pins.drain(); }

        Watched& board;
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

/// 2,500 faults on each wiring and pacing.
TEST_P(EveryWiring, TheScreenIsRightWithinOnePeriodOfAnyFault) {
    std::mt19937 random(44780);
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
    std::int64_t garbled = 0;
    std::int64_t repaired = 0;
    for (const Geometry geometry :
         {Geometry{20, 4}, {16, 2}, {16, 1, true}, {8, 1, false, true}, {24, 4}}) {
        Watched board(assembly(geometry, 190 + below(161)));
        for (int fault = 0; fault < 500; ++fault) {
            board.run_for(1ms * below(3000));
            const int kind = below(4);
            if (kind == 0)
                board.module.power_on(board.clock.now());
            else if (kind == 1)
                board.module.scramble(random());
            else
                board.module.glitch(kind == 2 ? 0 : 1 + below(geometry.cells() / 2),
                                    board.clock.now());
            if (kind == 3 || below(2) == 0) {
                mutate(board.image, geometry, random, kind == 3 ? 100 : below(30));
                board.supervisor.update(board.image);
                board.module.glitch(-1, board.clock.now()); // Disarms it, if it never came.
            }
            garbled += board.wrong().empty() ? 0 : 1;
            // A controller is deaf for 40 ms after a brown-out, and may miss a check that comes
            // then.
            board.run_for(board.assembly.settings().check_interval + 50ms);
            ASSERT_EQ(board.wrong() + board.fault(), "")
                << "fault " << fault << ", of kind " << kind;
        }
        repaired += board.supervisor.health().repairs;
    }
    EXPECT_GT(reads() ? repaired : garbled, 1000)
        << "the faults must do harm, or this proves nothing";
}

TEST_P(EveryWiring, AHealthyScreenNeverChangesForAnInstant) {
    Watched board(assembly({}, 190));
    std::mt19937 random(1);
    mutate(board.image, {}, random, 100);
    board.image.controls.cursor = {};
    board.supervisor.update(board.image);
    board.module.counters() = {};
    int wrong_edges = 0;
    board.on_edge = [&] { wrong_edges += board.wrong().empty() ? 0 : 1; };
    board.run_for(11s);
    board.on_edge = nullptr;
    EXPECT_GT(board.module.counters().strobes, 100);
    EXPECT_EQ(wrong_edges, 0);
    EXPECT_EQ(board.module.counters().total_violations(), 0);
    EXPECT_EQ(board.supervisor.health().repairs, 0);
}

TEST_P(EveryWiring, TheCursorIsNeverSeenElsewhere) {
    Watched board(assembly());
    const Cursor cursor{CursorStyle::block, {1, 2}};
    int strays = 0;
    board.on_edge = [&] {
        const Cursor seen = board.module.cursor();
        strays += seen == cursor || seen == Cursor{} ? 0 : 1;
    };
    std::mt19937 random(4);
    for (int paints = 0; paints < 5; ++paints) {
        mutate(board.image, {}, random, 20);
        board.image.controls.cursor = cursor;
        board.supervisor.update(board.image);
        board.run_for(6s);
        EXPECT_EQ(board.wrong(), "");
    }
    board.supervisor.examine(board.image);
    board.on_edge = nullptr;
    EXPECT_EQ(strays, 0);
    EXPECT_EQ(board.module.counters().total_violations(), 0);
}

TEST_P(EveryWiring, AModulePoweredLateGetsItsTextAndGlyphs) {
    Watched board(assembly());
    board.module.unplug();
    board.run_for(1min);
    board.module.plug(board.clock.now());
    board.run_for(10100ms);
    EXPECT_EQ(board.wrong() + board.fault(), "");
}

TEST_P(EveryWiring, AChipThatGoesAwayIsRetriedEveryFewSeconds) {
    Watched board(assembly());
    board.chip_gone = true;
    board.run_for(1h);
    EXPECT_EQ(board.fault(), "there is no chip");
    EXPECT_THAT(board.supervisor.due(), testing::Optional(testing::Le(board.clock.now() + 5s)));
    board.chip_gone = false;
    board.image.codes[0] = 'X';
    board.run_for(5s);
    EXPECT_EQ(board.wrong() + board.fault(), "");
}

TEST_P(WithReads, ALostNibbleIsRepairedInTheSameUpdate) {
    for (int strobe = 1; strobe < 60; ++strobe) {
        Watched board(assembly());
        board.module.glitch(strobe, board.clock.now());
        board.image = image_of({}, {"one", "two words", "       three"});
        board.supervisor.update(board.image);
        EXPECT_EQ(board.wrong() + board.fault(), "") << strobe;
        EXPECT_EQ(board.module.counters().clears, 1) << strobe;
    }
}

TEST_P(WithReads, AnOscillatorThatDriftsBetweenPaintsCostsNoByte) {
    Watched board(assembly());
    std::mt19937 random(2);
    for (const int khz : {189, 270, 350, 245, 171, 180, 175, 170, 165, 160}) {
        board.module.set_oscillator(khz);
        for (int paints = 0; paints < 3; ++paints) {
            mutate(board.image, {}, random, 100);
            board.supervisor.update(board.image);
            EXPECT_EQ(board.wrong(), "") << khz;
            board.run_for(1s);
        }
    }
    EXPECT_EQ(board.module.counters().total_violations(), 0);
}

TEST_P(WithReads, AnOscillatorThatSlowsInMidPaintLeavesNoLostByte) {
    std::mt19937 random(3);
    for (int edge = 1; edge < 600; edge += 3) {
        Watched board(assembly());
        board.on_edge = [&, left = edge]() mutable {
            board.module.set_oscillator(--left > 0 ? 270 : 189);
        };
        mutate(board.image, {}, random, edge % 2 == 0 ? 100 : 30);
        board.supervisor.update(board.image);
        board.on_edge = nullptr;
        EXPECT_EQ(board.wrong() + board.fault(), "") << edge;
    }
}

TEST_P(WithReads, EveryStuckDataLineIsNamedAndRecoveredFrom) {
    for (int line = 8 - GetParam().bits; line < 8; ++line) {
        for (const bool high : {false, true}) {
            Watched board(assembly());
            board.module.short_pins(high ? 0 : 1U << line, high ? 1U << line : 0);
            board.run_for(11s);
            const std::string expected =
                fmt::format("D{} is stuck {};", line, high ? "high" : "low");
            EXPECT_THAT(board.fault(), StartsWith(expected));
            board.module.short_pins(0, 0);
            board.run_for(5s);
            EXPECT_EQ(board.wrong() + board.fault(), "") << expected;
        }
    }
}

TEST_P(WithReads, AStuckControlLineIsAFault) {
    for (const Levels line : {pin::rs, pin::rw, pin::e}) {
        for (const bool high : {false, true}) {
            Watched board(assembly());
            board.module.short_pins(high ? 0 : line, high ? line : 0);
            board.run_for(11s);
            EXPECT_THAT(board.fault(), HasSubstr("RS")) << line << high;
            board.module.short_pins(0, 0);
            board.run_for(5s);
            EXPECT_EQ(board.wrong() + board.fault(), "") << line << high;
        }
    }
}

TEST_P(WithReads, AnExaminationMeasuresTheOscillatorAndRestoresTheScreen) {
    for (const int khz : {150, 270, 350}) {
        Watched board(assembly({}, khz));
        const Examination found =
            board.supervisor.examine(board.image).value_or(Examination{"none"});
        EXPECT_EQ(found.defect, "");
        EXPECT_EQ(found.ram_bytes - found.bad_ram_bytes, 144);
        EXPECT_NEAR(found.oscillator_khz, khz, khz * 0.03);
        EXPECT_EQ(board.wrong() + board.fault(), "");
    }
}

} // namespace hd44780
