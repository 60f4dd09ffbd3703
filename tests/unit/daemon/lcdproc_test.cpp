#include "base/strings.h"
#include "lcdproc/client.h"
#include "lcdproc/rendering.h"
#include "stage.h"

#include <algorithm>

namespace hd44780 {

/// An LCDproc client with a screen "s", in virtual time.
struct Legacy {
    Legacy() { send("hello\nscreen_add s"); }

    /// The replies, joined by |.
    std::string send(std::string_view lines) {
        replies.clear();
        for (const std::string_view line : split(lines, '\n'))
            client.handle(line, stage.scene.geometry(),
                          Typeface(Rom::named("A00"), stage.scene.glyphs()), charset);
        screens.advance(stage.now);
        client.announce();
        return replies;
    }

    std::string after(Duration duration) {
        stage.after(duration);
        return send("");
    }

    std::vector<std::string> lines() {
        lcdproc::Rendering rendering =
            render(*screens.current(), stage.scene.geometry(), screens.current_since(), stage.now);
        layer.settings = rendering.settings;
        layer.replace(std::move(rendering.fields));
        stage.scene.set_layer(layer, stage.now);
        return stage.lines();
    }

    Stage stage;
    Charset charset;
    Layer layer{"lcdproc"};
    lcdproc::Screens screens;
    lcdproc::Menus menus;
    lcdproc::Reservations keys;
    std::string replies;
    lcdproc::Client client{screens, menus, keys,
                           [this](std::string_view line) { replies.append(line) += '|'; }};
};

TEST(Lcdproc, SplitsWordsAsLcddDoes) {
    EXPECT_THAT(lcdproc::split_words(R"( a "b c" {d "e"} "" f\ g \n{x} {a}b)"),
                ElementsAre("a", "b c", "d \"e\"", "", "f g", "\nx", "a", "b"));
    EXPECT_THAT(lcdproc::split_words(R"(T="a b"c a}b)"), ElementsAre("T=a b", "c", "a}b"));
    EXPECT_FAILURE(lcdproc::split_words("a {b"), "Could not parse");
}

TEST(Lcdproc, TextIsUtf8OrLatin1AndNeverNamesAGlyph) {
    Legacy lcd;
    lcd.send("widget_add s a string\nwidget_set s a 1 1 \"café {heart}\"\n"
             "widget_add s b string\nwidget_set s b 1 2 \"caf\xe9 \xc3\xa9\"");
    EXPECT_THAT(lcd.lines(), ElementsAre("café {heart}", "café Ã©", "", ""));
}

TEST(Lcdproc, BarsDigitsAndIconsShareAScreen) {
    Legacy lcd;
    lcd.send(
        "widget_add s n num\nwidget_set s n 1 7\nwidget_add s h hbar\nwidget_set s h 5 1 12\n"
        "widget_add s v vbar\nwidget_set s v 9 4 12\nwidget_add s i icon\nwidget_set s i 5 2 PLAY");
    EXPECT_THAT(lcd.lines(), ElementsAre("▀▀█ ██▍", "  █ ▶", "  █     ▄", "  █     █"));
}

TEST(Lcdproc, EveryIconIsOneCell) {
    Legacy lcd;
    lcd.send("widget_add s i icon");
    for (const std::string_view name :
         split("BLOCK_FILLED HEART_OPEN HEART_FILLED ARROW_UP ARROW_DOWN "
               "ARROW_LEFT ARROW_RIGHT CHECKBOX_OFF CHECKBOX_ON CHECKBOX_GRAY "
               "SELECTOR_AT_LEFT SELECTOR_AT_RIGHT ELLIPSIS STOP PAUSE PLAY "
               "PLAYR FF FR NEXT PREV REC",
               ' ')) {
        EXPECT_EQ(lcd.send(fmt::format("widget_set s i 1 1 {}", name)), "success|");
        EXPECT_EQ(lcd.screens.current()->widgets[0].text_cells, 1) << name;
        EXPECT_NE(lcd.lines()[0], "?") << name;
    }
}

TEST(Lcdproc, FramesAndScrollersMove) {
    Legacy lcd;
    lcd.send("widget_add s f frame\nwidget_set s f 3 1 6 1 4 2 v 8\n"
             "widget_add s a string -in f\nwidget_set s a 1 1 first\n"
             "widget_add s b string -in f\nwidget_set s b 2 2 two\n"
             "widget_add s m scroller\nwidget_set s m 1 2 3 2 m 2 abcdefgh\n"
             "widget_add s v scroller\nwidget_set s v 1 3 2 4 v 8 112233");
    EXPECT_THAT(lcd.lines(), ElementsAre("  firs", "abc", "11", "22"));
    lcd.after(1s);
    EXPECT_THAT(lcd.lines(), ElementsAre("   two", "cde", "22", "33"));
    lcd.send("widget_del s f");
    EXPECT_EQ(lcd.send("widget_set s a 1 1 x"), "huh? Unknown widget id|");
}

TEST(Lcdproc, ScreensRotateAndATimeoutRunsOnlyWhileItsScreenShows) {
    Legacy lcd;
    EXPECT_EQ(lcd.send("screen_add t\nscreen_set t -duration 8 -timeout 12"),
              "success|success|success|");
    EXPECT_EQ(lcd.screens.deadline(), lcd.stage.now + 4s);
    EXPECT_EQ(lcd.after(4s), "ignore s|listen t|");
    EXPECT_EQ(lcd.after(1s), "ignore t|listen s|");
    EXPECT_EQ(lcd.after(4s), "ignore s|listen t|");
    EXPECT_EQ(lcd.after(499ms), "");
    EXPECT_EQ(lcd.after(1ms), "ignore t|listen s|");
    EXPECT_EQ(lcd.after(4s), "ignore s|listen s|");
}

TEST(Lcdproc, WhatMovesGoesOnWhereItsLastTurnStopped) {
    Legacy lcd;
    lcd.send("screen_set s -duration 16\nscreen_add t\nscreen_set t -duration 16\n"
             "widget_add s h scroller\nwidget_set s h 1 1 16 1 h 4 "
             "abcdefghijklmnopqrstuvwxyz0123456END\n"
             "widget_add s v scroller\nwidget_set s v 1 2 3 2 v 8 aaabbbcccdddeeeEND\n"
             "widget_add s f frame\nwidget_set s f 1 3 3 3 3 6 v 8\n"
             "widget_add s e string -in f\nwidget_set s e 1 6 END");
    std::bitset<3> ended;
    for (int frame = 0; frame < 8 * 30; ++frame, lcd.after(125ms)) {
        for (std::size_t row = 0; row < ended.size(); ++row)
            ended[row] = ended[row] || lcd.lines()[row].ends_with("END");
    }
    EXPECT_TRUE(ended.all()) << ended;
}

TEST(Lcdproc, LargeDigitsHaveAMarginInsideTheirThreeCells) {
    for (const int rows : {2, 4}) {
        Legacy lcd;
        lcd.stage.scene.resize({20, rows});
        for (int digit = 0; digit < 10; ++digit) {
            EXPECT_EQ(lcd.send(fmt::format("widget_add s {0} num\nwidget_set s {0} {1} {0}", digit,
                                           1 + digit % 6 * 3)),
                      "success|success|");
            EXPECT_NE(lcd.lines()[0], "");
            const Image& image = lcd.stage.last.image;
            for (int row = 0; row < rows; ++row) {
                const std::uint8_t code = image.codes[row * 20 + digit % 6 * 3 + 2];
                EXPECT_TRUE(
                    code == ' ' ||
                    (code < 8 && std::ranges::none_of(image.glyphs[code],
                                                      [](int dots) { return (dots & 3) != 0; })))
                    << digit;
            }
        }
    }
}

TEST(Lcdproc, TextMayBeRomCodesOrAnOldCharacterSet) {
    Legacy lcd;
    lcd.charset = Charset("rom");
    lcd.send("widget_add s a string\nwidget_set s a 1 1 21\xdf"
             "C\xfe");
    EXPECT_EQ(lcd.lines()[0], "21°C¤");
    EXPECT_EQ(lcd.stage.last.image.codes[4], 0xfe);
    lcd.charset = Charset("CP1251");
    lcd.send("widget_set s a 1 1 \xcf\xf0\xe8\xe2\xe5\xf2\x98");
    EXPECT_EQ(lcd.lines()[0], "Привет?");
    for (const char* bad : {"klingon", "utf-16", ""})
        EXPECT_FAILURE(Charset{bad}, "must be auto, rom, or a character set");
}

TEST(Lcdproc, OnlyInfoAndForegroundRotateAndHiddenNeverShows) {
    Legacy lcd;
    lcd.send("screen_add t\nscreen_set s -priority alert\nscreen_set t -priority alert");
    EXPECT_EQ(lcd.after(1h), "");
    EXPECT_EQ(lcd.send("screen_set s -priority 200"), "success|ignore s|listen t|");
    EXPECT_EQ(lcd.send("screen_set s -priority hidden\nscreen_set t -priority hidden"),
              "success|success|ignore t|");
}

TEST(Lcdproc, CursorAndBacklightFollowTheScreenAndLeaveTheScenesAlone) {
    Legacy lcd;
    lcd.stage.scene.light().set_level(40, lcd.stage.now);
    lcd.send("screen_set s -cursor block -cursor_x 3 -cursor_y 2 -backlight off");
    lcd.lines();
    EXPECT_EQ(lcd.stage.last.image.controls, (Controls{true, {CursorStyle::block, {1, 2}}, 0}));
    lcd.send("backlight flash");
    std::string levels;
    for (int frame = 0; frame < 9; ++frame, lcd.after(125ms)) {
        lcd.lines();
        levels += lcd.stage.last.image.controls.backlight == 40 ? '#' : '.';
    }
    EXPECT_EQ(levels, "#######.#");
    EXPECT_EQ(lcd.stage.scene.controls().cursor, Cursor{});
    EXPECT_EQ(lcd.stage.scene.resting_light(lcd.stage.now).percent, 40);
}

TEST(Lcdproc, LimitsHoldAndAnIdCannotForgeALine) {
    Legacy lcd;
    EXPECT_THAT(lcd.send(R"(screen_add a\nsuccess)"), StartsWith("huh?"));
    std::string reply;
    for (int i = 0; i < 256; ++i)
        reply = lcd.send(fmt::format("screen_add {}", i));
    EXPECT_THAT(reply, HasSubstr("limit of 256 screens"));
    for (int i = 0; i <= 512; ++i)
        reply = lcd.send(fmt::format("widget_add s {} string", i));
    EXPECT_THAT(reply, HasSubstr("limit of 512 widgets"));
    for (int i = 0; i < 270; ++i)
        reply = lcd.send(fmt::format("widget_add 1 {}{} string", std::string(16000, 'x'), i));
    EXPECT_THAT(reply, HasSubstr("limit of 4 MiB"));
}

} // namespace hd44780
