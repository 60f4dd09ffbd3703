#include "asking.h"
#include "properties.h"

#include <algorithm>
#include <deque>
#include <set>

namespace hd44780 {
namespace {

constexpr std::array<Keypad, 7> keypads{{{},
                                         knob,
                                         {true, true, false, false, true},
                                         {false, true, false, false, true},
                                         {true, false, false, false, true},
                                         {true, true, true, true, false},
                                         {false, false, true, true, false}}};

std::vector<std::string> keys_of(const Keypad& keypad) {
    std::vector<std::string> keys{"enter"};
    for (const auto& [has, name] : {std::pair{keypad.up, "up"},
                                    {keypad.down, "down"},
                                    {keypad.left, "left"},
                                    {keypad.right, "right"},
                                    {keypad.escape, "escape"}}) {
        if (has)
            keys.emplace_back(name);
    }
    return keys;
}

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

RC_GTEST_PROP(Menu, RandomKeysOnAnySizeAlwaysShowWhereTheyAreAndGiveAValidAnswer, ()) {
    constexpr std::array lines{"menu title=Größe a Ёлка שלום 1234567890123456789012345 e f",
                               "ask Sure?",
                               "ask slider=on min=-999999999 V",
                               "ask number=on min=-20 max=300 N",
                               "ask masked=on value=0123456789 max=12 T",
                               "ask ip=on IP",
                               "ask ip=on value=::1 IP"};
    const int which = pick(0, 6);
    Asking asking(lines.at(which), keypads.at(pick(0, 6)), {pick(8, 40), 1 << pick(0, 2)});
    const std::vector<std::string> keys = keys_of(asking.keypad);
    std::string answer;
    for (int step = 0; step < 25 && asking.question.menu.current() != nullptr; ++step) {
        std::string shown;
        for (const std::string& line : asking.lines())
            shown += line + "\n";
        RC_ASSERT(which > 1 || shown.find('>') != shown.npos);
        RC_ASSERT((which > 2 && shown[0] != '!') <=
                  (asking.stage.raster().image.controls.cursor.style != CursorStyle::off));
        answer = asking.press(keys.at(pick(0, static_cast<int>(keys.size()) - 1)));
    }
    if (!answer.empty() && answer != "closed" && which == 3)
        RC_ASSERT(std::stoi(answer) == std::clamp(std::stoi(answer), -20, 300));
    if (!answer.empty() && answer != "closed" && which >= 5)
        menu::check_address(answer, which == 6);
}

} // namespace hd44780
