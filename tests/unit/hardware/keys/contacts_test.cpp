#include "hardware/keys/contacts.h"
#include "properties.h"

#include <algorithm>

namespace hd44780 {
namespace {

struct Pressed {
    void set(bool to) { button.edge(down = to, now, events); }
    void wait(Duration duration) {
        const Time end = now + duration;
        for (Time due; (due = button.deadline().value_or(Time::max())) <= end;)
            button.advance(down, now = due, events);
        now = end;
    }
    std::ptrdiff_t count(KeyAction action) const {
        return std::ranges::count(events, action, &KeyEvent::action);
    }

    bool down = false;
    Button button{"up", 15ms, down};
    Time now{1h};
    std::vector<KeyEvent> events;
};

} // namespace

RC_GTEST_PROP(Button, GivesOneEventForEachBouncingPressEvenIfItsEdgesAreReadLate, ()) {
    Pressed key;
    const bool late = pick(0, 1) == 1;
    const int presses = pick(1, 5);
    for (int change = 0; change < 2 * presses; ++change) {
        for (int edges = 2 * pick(0, 4) + 1; edges > 0; --edges) {
            key.set(!key.down);
            key.now += 1us * pick(1, 3000);
        }
        late ? void(key.now += 40ms) : key.wait(40ms);
    }
    key.wait(1s);
    RC_ASSERT(key.count(KeyAction::press) == presses);
    RC_ASSERT(std::ssize(key.events) == 2 * presses);
    RC_ASSERT(!key.button.deadline());
}

TEST(Button, IgnoresASpikeRepeatsWhileHeldAndRestsWhenStuck) {
    Pressed key;
    key.set(true);
    key.wait(1ms);
    key.set(false);
    key.wait(1s);
    EXPECT_TRUE(key.events.empty());
    key.set(true);
    key.wait(1s);
    EXPECT_EQ(key.count(KeyAction::repeat), 4);
    key.wait(30s);
    EXPECT_TRUE(key.button.is_stuck() && !key.button.deadline());
}

RC_GTEST_PROP(Encoder, LosesAndInventsNoDetentThroughBouncesAndHalfTurns, ()) {
    const int changes = 2 * pick(1, 2);
    Encoder encoder(changes, 0);
    int position = 4000;
    int counted = 0;
    for (int moves = pick(0, 300); moves > 0 || position % changes != 0; --moves) {
        constexpr std::array<unsigned, 4> phases{0, 1, 3, 2};
        const unsigned before = phases.at(position % 4);
        position += pick(0, 2) > 0 ? 1 : -1; // A bounce is a step back and forth.
        const unsigned after = phases.at(position % 4);
        counted += encoder.edge((before ^ after) / 2, (after & ~before) != 0);
    }
    RC_ASSERT(counted == (position - 4000) / changes);
}

} // namespace hd44780
