#include "asking.h"

#include <deque>
#include <set>

namespace hd44780 {
namespace {

/// Whether the keypad's own keys can bring this outcome, by a search of what the screen shows.
bool can_reach(std::string_view line, const Keypad& keypad, const std::string& outcome) {
    std::deque<Asking> open{Asking(line, keypad)};
    std::set<std::pair<std::u32string, std::size_t>> seen;
    for (; !open.empty() && seen.size() < 3000; open.pop_front()) {
        for (const std::string& key : keys_of(keypad)) {
            Asking next = open.front();
            const std::string result = next.press(key);
            if (result == outcome)
                return true;
            const menu::Menu& menu = next.question.menu;
            if (menu.current() == nullptr)
                continue;
            const bool edits = menu.current()->kind > menu::Kind::slider;
            if (seen.emplace(edits ? menu.editor().cells() : U"",
                             edits ? menu.editor().cursor()
                                   : menu.current()->selected + menu.current()->value)
                    .second)
                open.push_back(next);
        }
    }
    return false;
}

} // namespace

TEST(Menu, EveryKeypadCanGiveEachAnswerAndBackOut) {
    const std::vector<std::pair<std::string_view, std::string>> tasks{
        {"menu a b c", "c"},
        {"menu a b c", "closed"},
        {"ask Sure?", "yes"},
        {"ask Sure?", "no"},
        {"ask slider=on value=3 max=9 V", "0"},
        {"ask slider=on value=3 max=9 V", "9"},
        {"ask number=on min=-9 max=9 N", "-7"},
        {"ask number=on min=-9 max=9 N", "closed"},
        {"ask text=on characters=ab max=3 value=aaa T", "b"},
        {"ask text=on characters=ab max=3 T", "bab"},
        {"ask text=on characters=ab max=3 T", "closed"}};
    for (std::size_t i = 0; i < keypads.size(); ++i) {
        for (const auto& [line, outcome] : tasks)
            EXPECT_TRUE(can_reach(line, keypads.at(i), outcome))
                << line << ", " << outcome << ", " << i;
    }
    const std::string to_the_end =
        "enter enter enter enter enter enter enter enter enter enter enter ";
    EXPECT_EQ(Asking("ask ip=on IP", knob).press(to_the_end + "up enter enter"), "192.168.1.2");
    EXPECT_EQ(Asking("ask ip=on IP", knob).press(to_the_end + "enter up enter"), "closed");
}

TEST(Keypads, LeftAndEnterIsNeverYesWhileAnotherKeyLeadsThere) {
    for (const Keypad& keypad : keypads) {
        EXPECT_EQ(Asking("ask Shut down?", keypad).press("left enter"), "no");
        EXPECT_EQ(Asking("ask value=yes Shut down?", keypad).press("left left enter"), "no");
    }
    const Keypad left_alone{.up = false, .down = false, .right = false};
    EXPECT_EQ(Asking("ask Shut down?", left_alone).press("left enter"), "yes");
}

TEST(Keypads, ClockwiseRaisesAValueAndGoesDownAList) {
    const auto after_two_clicks = [](std::string_view request, std::string_view keys) {
        Asking asking(request, knob);
        for (int click = 0; click < 2; ++click)
            asking.question.menu.press("down", knob, KnobTurn::clockwise);
        return asking.press(keys);
    };
    EXPECT_EQ(after_two_clicks("ask slider=on value=40 V", "enter"), "42");
    EXPECT_EQ(after_two_clicks("ask number=on value=3 N", "enter enter"), "5");
    EXPECT_EQ(after_two_clicks("menu a b c d", "enter"), "c");
}

TEST(Sliders, HaveDecimalsAndAUnit) {
    Asking heating("ask slider=on min=-5 max=30 step=0,5 value=21 unit=°C Heat");
    EXPECT_THAT(heating.lines()[1], testing::EndsWith(" 21.0°C"));
    EXPECT_EQ(heating.press("up enter"), "21.5");
    EXPECT_EQ(Asking("ask slider=on min=-1 step=0.1 value=0.30000000000000004 V")
                  .press("down down down down enter"),
              "-0.1");
    EXPECT_EQ(Asking("ask slider=on max=0xff value=0xfe V").press("up up enter"), "255");
    EXPECT_FAILURE(Asking("ask slider=on max=1 value=1.5 V"), "from 0.0 to 1.0");
    EXPECT_FAILURE(Asking("ask slider=on step=0.001 max=999999999 V"), "to 999999.999");
    EXPECT_FAILURE(Asking("ask number=on value=1.5 V"), "value");
    EXPECT_FAILURE(Asking("ask live=on V"), "only to a slider");
}

} // namespace hd44780
