#include "base/strings.h"
#include "display/panel/question.h"
#include "menu/view.h"
#include "stage.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace hd44780 {
namespace {

using menu::Keypad;

constexpr Keypad knob{true, true, false, false, false};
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

struct Asking {
    explicit Asking(std::string_view line, const Keypad& its_keypad = {},
                    const Geometry& geometry = {16, 2})
        : question(parse_request(line)), keypad(its_keypad), stage(geometry) {}

    /// The answer, "closed", or empty.
    std::string press(std::string_view keys) {
        for (const std::string_view key : split(keys, ' '))
            question.menu.press(key, keypad);
        const nlohmann::json answer = question.take_answer();
        if (!answer.is_null())
            return answer.at(question.is_list ? "item" : "value");
        return question.menu.current() == nullptr ? "closed" : "";
    }

    std::vector<std::string> lines() {
        draw_menu(question.menu, keypad, stage.scene.geometry(), layer);
        stage.scene.set_layer(layer, stage.now);
        return stage.lines();
    }

    Question question;
    Keypad keypad;
    Stage stage;
    Layer layer{"menu"};
};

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

TEST(Menu, AListTurnsByPagesWrapsAndScrollsItsLongItem) {
    Asking list(
        R"(menu escapes=on title=Radio {heart} Привет A\x20name\x20that\x20is\x20too\x20long)", {},
        {16, 2});
    EXPECT_THAT(list.lines(), ElementsAre("Radio", ">{heart}       v"));
    list.press("down");
    EXPECT_THAT(list.lines()[1], StartsWith(">Привет"));
    list.press("up up");
    EXPECT_EQ(list.lines()[1], ">A name that is^");
    list.stage.after(3s);
    EXPECT_NE(list.lines()[1], ">A name that is^");
    EXPECT_EQ(list.press("enter"), "A name that is too long");
}

TEST(Menu, YesOrNoStartsOnNoAndOneRowShowsTheQuestionFirst) {
    Asking small("ask Halt?", knob, {8, 1});
    small.question.menu.introduce();
    EXPECT_EQ(small.lines()[0], "Halt?");
    EXPECT_EQ(small.press("enter"), "");
    EXPECT_EQ(small.lines()[0], ">No  Yes");
    EXPECT_EQ(small.press("down enter"), "yes");
}

TEST(Menu, EditorsRefuseWhatIsOutOfRangeAndSayWhatWouldDo) {
    Asking number("ask number=on min=-5 max=30 value=20 Level");
    EXPECT_EQ(number.press("right up up enter"), "");
    EXPECT_THAT(number.lines(), ElementsAre("! -5..30", "+40"));
    EXPECT_EQ(number.press("- 5 down enter"), "-5");
    Asking text("ask masked=on min=3 characters=абв PIN");
    EXPECT_EQ(text.press("б x up enter"), "");
    EXPECT_THAT(text.lines(), ElementsAre("! 2/3", "*а"));
    EXPECT_EQ(text.press("right down enter"), "бав");
    EXPECT_EQ(Asking("ask ip=on value=10.0.0.7 Host").press("3 enter"), "");
    EXPECT_EQ(Asking("ask ip=on value=10.0.0.7 Host").press("up right right right down enter"),
              "110.255.0.7");
    EXPECT_EQ(Asking("ask ip=on value=fe80::1 Host").press("2 0 0 1 d enter"),
              "2001:d000:0:0:0:0:0:1");
}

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
        const std::string shown = fmt::format("{}", fmt::join(asking.lines(), "\n"));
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
