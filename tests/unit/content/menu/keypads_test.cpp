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

} // namespace hd44780
