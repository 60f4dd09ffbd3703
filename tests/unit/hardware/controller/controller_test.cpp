#include "bench.h"
#include "hardware/controller/instructions.h"

namespace hd44780 {

class InstructionSet : public testing::TestWithParam<int> {
protected:
    InstructionSet() {
        controller.initialise();
        controller.execute(instruction::display_control | instruction::display_on);
    }
    void TearDown() override { EXPECT_EQ(bench.module.counters().total_violations(), 0); }

    void type(std::string_view text) {
        for (const char letter : text)
            controller.write(letter);
    }
    std::string top() const { return bench.module.row_text(0).substr(0, 4); }

    Assembly assembly{{{}, GetParam()}, Pacing::poll};
    Bench bench{assembly};
    Controller controller{bench.bus, 0, assembly.settings(), bench.clock};
};

INSTANTIATE_TEST_SUITE_P(BothWidths, InstructionSet, testing::Values(4, 8));

TEST_P(InstructionSet, ReadsBackBothRams) {
    type("Hi");
    controller.seek({Ram::glyphs, 9});
    controller.write(0x15);
    EXPECT_EQ(controller.read({Ram::display, 0}), 'H');
    EXPECT_EQ(controller.read({Ram::display, 1}), 'i');
    EXPECT_EQ(controller.read({Ram::glyphs, 9}), 0x15);
}

TEST_P(InstructionSet, AReadAfterAWriteSetsTheAddressAgain) {
    type("AB");
    controller.seek({Ram::display, 0});
    controller.write('X');
    EXPECT_EQ(controller.read({Ram::display, 1}), 'B');
}

TEST_P(InstructionSet, ReadsTheAddressCounter) {
    controller.seek({Ram::display, 0x45});
    EXPECT_EQ(controller.await_ready(), 0x45);
    controller.execute(instruction::cursor_or_display_shift | instruction::shift_right);
    EXPECT_EQ(controller.await_ready(), 0x46);
}

TEST_P(InstructionSet, ShiftsHomesAndClears) {
    type("abcd");
    controller.execute(instruction::cursor_or_display_shift | instruction::shift_display);
    EXPECT_EQ(top(), "bcd ");
    controller.execute(instruction::return_home);
    EXPECT_EQ(top(), "abcd");
    controller.execute(instruction::clear_display);
    type("z");
    EXPECT_EQ(top(), "z   ");
}

TEST_P(InstructionSet, WritesRightToLeft) {
    controller.execute(instruction::entry_mode);
    controller.seek({Ram::display, 3});
    type("abc");
    EXPECT_EQ(top(), " cba");
}

TEST_P(InstructionSet, FollowsTheCounterRoundBothLines) {
    for (int i = 0; i < 100; ++i) {
        controller.write('x');
        ASSERT_EQ(controller.address(), (Address{Ram::display, bench.module.chip(0).address}));
    }
}

TEST(Controller, ABusyFlagThatNeverClearsTimesOut) {
    const Assembly assembly{{{}, 8, 15}, Pacing::poll}; // At 15 kHz a clear takes 28 ms.
    Bench bench(assembly);
    EXPECT_FAILURE(bench.driver.initialise(), "module: the module stays busy");
}

} // namespace hd44780
