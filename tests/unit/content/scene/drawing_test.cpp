#include "stage.h"

#include <bit>
#include <set>

namespace hd44780 {
namespace {

std::vector<std::string> printed(const std::string& text, const Geometry& geometry = {8, 4}) {
    Stage stage(geometry);
    stage.scene.put(main_layer, stage.scene.whole_screen(), Prose{text}, stage.now);
    return stage.lines();
}

int dots_lit(Stage& stage) {
    int dots = 0;
    const Image& image = stage.raster().image;
    for (const std::uint8_t code : image.codes) {
        dots += code == 0xff ? 40 : 0;
        for (const std::uint8_t row : code < 8 ? image.glyphs[code] : Bitmap{})
            dots += std::popcount(row);
    }
    return dots;
}

std::string scrolled(Scroll scroll, int steps) {
    Stage stage({8, 1});
    stage.scene.put(main_layer, {0, 0, 3}, Text{"abcde", Align::left, false, scroll, 1}, stage.now);
    std::string frames;
    for (int step = 0; step < steps; ++step, stage.after(1s))
        frames += stage.raster().lines[0].substr(0, 3) + '|';
    return frames;
}

} // namespace

TEST(Drawing, LongTextIsCutAndNeverSpills) {
    Stage stage;
    stage.write(0, "abcdefghijklmnopqrstuvwxyz01");
    EXPECT_THAT(stage.lines(), ElementsAre("abcdefghijklmnopqrst", "", "", ""));
}

TEST(Drawing, PrintWrapsWords) {
    EXPECT_THAT(printed("12345678901234567890\r\nmore text", {20, 2}),
                ElementsAre("12345678901234567890", "more text"));
    EXPECT_THAT(printed("one two three"), ElementsAre("one two", "three", "", ""));
    EXPECT_THAT(printed("abcdefghij k"), ElementsAre("abcdefgh", "ij k", "", ""));
    EXPECT_THAT(printed("a\n\n  b\n"), ElementsAre("a", "", "  b", ""));
    EXPECT_THAT(printed("12345678  \nx"), ElementsAre("12345678", "x", "", ""));
    EXPECT_THAT(printed("abcd 10\u00a0km"), ElementsAre("abcd", "10 km", "", ""));
}

TEST(Drawing, PrintTurnsPages) {
    Stage stage({8, 2});
    stage.scene.put(main_layer, stage.scene.whole_screen(), Prose{"a\nb\nc"}, stage.now);
    EXPECT_THAT(stage.lines(), ElementsAre("a", "b"));
    EXPECT_EQ(stage.composition.changes_at, stage.now + 3s);
    EXPECT_THAT(stage.after(3s).lines(), ElementsAre("c", ""));
    EXPECT_THAT(stage.after(3s).lines(), ElementsAre("a", "b"));
}

TEST(Drawing, ScrollersLoopAndBounce) {
    EXPECT_EQ(scrolled(Scroll::loop, 11), "abc|abc|abc|bcd|cde|de |e  |   |  a| ab|abc|");
    EXPECT_EQ(scrolled(Scroll::bounce, 9), "abc|abc|abc|bcd|cde|cde|cde|bcd|abc|");
}

TEST(Drawing, AScrollerRestartsOnlyForNewText) {
    Stage stage({8, 1});
    const auto write = [&](const char* text) {
        stage.scene.put(main_layer, {0, 0, 3}, Text{text, Align::left, false, Scroll::loop, 1},
                        stage.now);
    };
    for (int second = 0; second < 4; ++second, stage.after(1s)) {
        write("abcdef");
        stage.raster();
    }
    EXPECT_EQ(stage.top(), "cde");
    write("uvwxyz");
    EXPECT_EQ(stage.top(), "uvw");
}

TEST(Drawing, BarsAreExactToOneDot) {
    for (int dots = 0; dots <= 100; ++dots) {
        Stage bar;
        bar.scene.put(main_layer, {0, 0, 20}, Bar{dots / 100.0}, bar.now);
        EXPECT_EQ(dots_lit(bar), dots * 8);
    }
    for (int dots = 0; dots <= 32; ++dots) {
        Stage graph;
        graph.scene.put(main_layer, {0, 0, 20, 4}, Graph{{dots / 32.0}}, graph.now);
        EXPECT_EQ(dots_lit(graph), dots * 5);
    }
}

TEST(Drawing, ABarWithATrackIsExactToOneDotAndShowsItsLength) {
    for (int dots = 0; dots <= 100; ++dots) {
        Stage stage;
        stage.scene.put(main_layer, {0, 0, 20}, Bar{dots / 100.0, true}, stage.now);
        const Image& image = stage.raster().image;
        int filled = 0;
        for (int column = 0; column < 20; ++column) {
            const Bitmap& cell = image.glyphs.at(image.codes[column]);
            EXPECT_NE(cell, Bitmap{});
            filled += std::popcount(cell[1]);
        }
        EXPECT_EQ(filled, dots);
    }
}

TEST(Drawing, FourBarsWithTracksLeaveRoomForTwoIconsAndTheirEndsGiveWayToMore) {
    for (const std::string_view rom : Rom::names()) {
        Stage stage({}, rom);
        stage.write(0, "{wifi}{battery}");
        for (int row = 0; row < 4; ++row)
            stage.scene.put(main_layer, {row, 10, 10}, Bar{(21 + row) / 50.0, true}, stage.now);
        EXPECT_EQ(stage.raster().substituted_cells, 0) << rom;
        stage.scene.put(main_layer, {1, 0, 10}, Text{"{lock}{sun}"}, stage.now);
        const Raster& raster = stage.raster();
        EXPECT_GT(raster.substituted_cells, 0) << rom;
        for (int row = 0; row < 4; ++row) {
            for (int column = 10; column < 20; ++column)
                EXPECT_LT(raster.image.codes[row * 20 + column], 8) << rom;
        }
    }
}

TEST(Drawing, DigitsOfThreeRowsAreOpenWhereTheyHaveNoSegment) {
    // In the middle row: whether the left has its top dot and its bottom dot; then the right.
    const std::map<char, std::string> corners{{'2', ".##."}, {'3', "..##"}, {'5', "#..#"},
                                              {'6', "##.#"}, {'8', "####"}, {'9', "#.##"}};
    for (const auto& [digit, expected] : corners) {
        Stage stage({}, "ST7032");
        stage.scene.put(main_layer, {0, 0, 20, 3}, BigText{{digit}}, stage.now);
        const Image& image = stage.raster().image;
        std::string seen;
        for (const int cell : {20, 22}) {
            for (const int row : {0, 7})
                seen += image.glyphs.at(image.codes[cell])[row] == 0 ? '.' : '#';
        }
        EXPECT_EQ(seen, expected) << digit;
    }
}

TEST(Drawing, ClocksOfThreeRowsFitEveryRomAndTheirCornersGiveWayToIcons) {
    for (const std::string_view rom : Rom::names()) {
        Stage stage({}, rom);
        for (const char* time : {"12:58:46", "-2.5:9", "23:46"}) {
            stage.scene.put(main_layer, {0, 0, 20, 3}, BigText{time}, stage.now);
            EXPECT_EQ(stage.raster().substituted_cells, 0) << rom << time;
        }
        const std::string middle = stage.lines()[1];
        stage.write(3, "{wifi}{battery}{lock}");
        EXPECT_EQ(stage.lines()[1], middle) << rom;
        EXPECT_TRUE(stage.last.starved_cells.empty()) << rom;
    }
}

TEST(Drawing, BigDigitsAllDifferAtEveryHeight) {
    for (int height = 2; height <= 4; ++height) {
        std::set<std::vector<std::string>> shapes;
        for (const char symbol : BigText::alphabet) {
            Stage stage;
            stage.scene.put(main_layer, {0, 0, 20, height}, BigText{{symbol}}, stage.now);
            EXPECT_TRUE(shapes.insert(stage.lines()).second) << symbol << height;
        }
    }
}

TEST(Drawing, AllWidgetsShareOneScreen) {
    for (const std::string_view rom : Rom::names()) {
        Stage stage({}, rom);
        stage.scene.put(main_layer, {0, 0, 15, 2}, BigText{"12:38"}, stage.now);
        stage.scene.put(main_layer, {0, 16, 4, 2}, Graph{{0.25, 0.5, 0.75, 1}}, stage.now);
        stage.scene.put(main_layer, {2, 0, 20}, Bar{0.12}, stage.now);
        stage.write(3, "{bell}");
        EXPECT_THAT(stage.lines(),
                    ElementsAre("▀█  ══█•══█ █═█   ▄█", "▄█▄ █▄▄•▄▄█ █▄█ ▄███", "██▍", "⍾"))
            << rom;
    }
}

} // namespace hd44780
