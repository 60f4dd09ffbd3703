#include "pages/virtual_pages.h"
#include "support.h"

namespace hd44780::pages {
namespace {

/// On 16x2, where the values a and b read as given.
std::string drawn_with(const std::string& rows, const std::string& a, const std::string& b = "") {
    VirtualPages pages(page(rows) + command("a") + command("b"));
    pages.answer("a", a);
    pages.answer("b", b);
    return pages.screen();
}

} // namespace

TEST(PageDrawing, AnAddressStaysWhole) {
    const std::string address = "192.168.178.123";
    for (const char* row : {"'{wifi} ${a}'", "{ label = '{wifi}', text = '${a}' }",
                            "{ label = '{wifi}', text = '${a}', scroll = 'loop' }",
                            "{ left = '{wifi}', right = '${a}' }"})
        EXPECT_EQ(drawn_with(row, address), "≋" + address) << row;
    EXPECT_EQ(drawn_with("'IP: ${a}'", address), address);
    EXPECT_EQ(drawn_with("{ left = 'IP', right = '${a}' }", address), " " + address);
    EXPECT_EQ(drawn_with("'{wifi} ${a}'", "10.0.0.1"), "≋ 10.0.0.1");
    EXPECT_EQ(drawn_with("'- 1${a}'", "23456789012345"), "- ##############");
}

TEST(PageDrawing, AUnitIsNeverCutIntoAnother) {
    EXPECT_EQ(drawn_with("{ left = 'Today ${a}', right = '2:35' }", "12.8kWh"), "12.8kWh     2:35");
    EXPECT_EQ(drawn_with("'Energy is ${a}'", "12.8kWh"), "Energy is 12.8k#");
    EXPECT_EQ(drawn_with("'Wind is at ${a}'", "9 km/h"), "Wind is at 9 km#");
    EXPECT_EQ(drawn_with("'There are ${a}'", "3 messages"), "There are 3 mess");
}

TEST(PageDrawing, ALabelStandsStillBesideAScroller) {
    VirtualPages pages(page("{ label = '{note}', text = '${a}', scroll = 'loop' }") + command("a"));
    pages.answer("a", "A title that is too long for its row");
    pages.pass(0s);
    const auto& entries = pages.scene().layers().find("pages")->entries();
    ASSERT_EQ(entries.size(), 2);
    EXPECT_EQ(entries[0].field->content, Content(Text{.text = "{note}"}));
    EXPECT_EQ(entries[1].field->area, (Area{0, 2, 14}));
    EXPECT_EQ(std::get<Text>(entries[1].field->content).scroll, Scroll::loop);
}

TEST(PageDrawing, ABarsEndsMayBeValuesOrHaveUnits) {
    EXPECT_EQ(drawn_with("{ bar = 'a', max = 'b' }", "50", "200"), "████");
    EXPECT_EQ(drawn_with("{ bar = 'a', min = 'b', max = 30 }", "20", "10"), "████████");
    EXPECT_EQ(drawn_with("{ bar = 'a', max = '2 kW' }", "500 W"), "████");
    EXPECT_EQ(drawn_with("{ bar = 'a', max = 2 }", "0.5 kW"), "████");
    EXPECT_EQ(
        drawn_with("{ bar = 'a', max = 0.0000004 }, { graph = 'a', max = 0.0000004 }", "2e-7"),
        "████████|▄");
    EXPECT_EQ(drawn_with("{ bar = 'a', max = 'b' }, 'next'", "50", "fail"), "       --|next");
    EXPECT_EQ(drawn_with("{ bar = 'a', max = 'b' }, 'next'", "0", "0"), "       --|next");
}

TEST(PageDrawing, NoFigureTouchesItsBar) {
    EXPECT_EQ(drawn_with("{ label = 'CPU', bar = 'a', right = '${a}' }", "100%"),
              "CPU ███████ 100%");
    EXPECT_EQ(drawn_with("{ label = 'CPU', bar = 'a', right = '${a}', track = true }", "0%"),
              "CPU ·······   0%");
}

TEST(PageDrawing, AFailedReadingIsAGapInAGraph) {
    VirtualPages pages(page("{ graph = 'a', max = 8 }") + command("a", "every = 1"));
    for (const char* reading : {"8", "4", "fail"}) {
        pages.answer("a", reading);
        pages.pass(999ms);
        pages.stall(1ms);
    }
    pages.answer("a", "8", 500ms);
    EXPECT_THAT(pages.screens_within(600ms), ElementsAre("█▄            --", "█▄ █"));
}

} // namespace hd44780::pages
