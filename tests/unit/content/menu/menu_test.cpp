#include "asking.h"

namespace hd44780 {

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

} // namespace hd44780
