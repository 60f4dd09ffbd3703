#include "base/utf8.h"
#include "content/text/font.h"
#include "content/text/unicode.h"
#include "properties.h"
#include "stage.h"

#include <algorithm>
#include <set>

namespace hd44780 {
namespace {

/// On one long row.
std::string spelled(const std::string& text, std::string_view rom = "A00") {
    Stage stage({40, 1}, rom);
    stage.write(0, text);
    return stage.top();
}

/// "written", "capitals" or "romanised", of a row of Cyrillic.
std::string spelling_of(const std::string& row) {
    const std::u32string text = decode_utf8(row);
    const auto has = [&](char32_t first, char32_t last) {
        return std::ranges::any_of(text,
                                   [&](char32_t code) { return code >= first && code <= last; });
    };
    return std::string(has(U'а', U'я')   ? "written"
                       : has(U'А', U'Я') ? "capitals"
                                         : "") +
           (has(U'a', U'z') ? "romanised" : "");
}

} // namespace

TEST(Spelling, ATextIsAsWrittenOrInCapitalsOrRomanisedThroughout) {
    EXPECT_EQ(spelled("Привет, мир"), "Привет, мир");
    EXPECT_EQ(spelled("Температура в комнате была выше, CPU ok"),
              "ТЕМПЕРАТУРА В КОМНАТЕ БЫЛА ВЫШЕ, CPU ok");
    EXPECT_EQ(spelled("Съешь ещё этих мягких булок, ЖУК"),
              "S'esh' eshchyo etikh myagkikh bulok, ZHU");
    EXPECT_EQ(spelled("Καλημέρα, ο καιρός είναι ζεστός 5 μs"),
              "ΚΑΛΗΜΕΡΑ, Ο ΚΑΙΡΟΣ ΕΙΝΑΙ ΖΕΣΤΟΣ 5 μs");
    EXPECT_EQ(spelled("Съешь ещё этих мягких булок", "cyrillic"), "Съешь ещё этих мягких булок");
}

TEST(Spelling, TheRomsThreeStandsForZeOnlyInsideAWord) {
    const Glyphs none;
    const Typeface typeface(Rom::named("A00"), none);
    const ShapedText text = typeface.shape("Завтра з 5", true, Spelling::few_substitutes);
    EXPECT_EQ(typeface.cell(text, 0), (Cell{U'З', std::nullopt, '3'}));
    EXPECT_EQ(typeface.cell(text, 7).drawing, font_drawing(U'З'));
}

TEST(Spelling, TheChoiceHoldsWhileTextScrollsAndAClockTicks) {
    for (const char* text : {"Завтра облачно, небольшой дождь, ветер южный",
                             "Сегодня в городе тепло и сухо, ветра нет",
                             "Съешь же ещё этих мягких французских булок"}) {
        Stage stage;
        stage.scene.put(main_layer, {3, 0, 20}, Text{text, Align::left, false, Scroll::loop},
                        stage.now);
        std::set<std::string> spellings;
        for (int tick = 0; tick < 200; ++tick, stage.after(333ms)) {
            const std::string time =
                fmt::format("{0}{0}{1}{0}{0}", tick / 20, tick % 2 == 0 ? ":" : "");
            stage.scene.put(main_layer, {0, 0, 20, 2}, BigText{time}, stage.now);
            stage.scene.put(main_layer, {2, 0, 20}, Bar{tick / 200.0}, stage.now);
            spellings.insert(spelling_of(stage.lines()[3]));
            EXPECT_THAT(stage.last.starved_cells, testing::IsEmpty());
        }
        EXPECT_THAT(spellings, ElementsAre(testing::AnyOf("written", "capitals", "romanised")))
            << text;
    }
}

TEST(Spelling, ATextGivesWayToIconsAndComesBackAfterThem) {
    Stage stage;
    stage.write(0, "Привет, мир");
    stage.write(1, "{bell}{heart}{wifi}{lock}{mail}{sun}{note}");
    EXPECT_EQ(stage.top(), "Privet, mir");
    stage.write(1, "");
    EXPECT_EQ(stage.top(), "Privet, mir");
    EXPECT_EQ(stage.composition.changes_at, stage.now + 3s);
    EXPECT_EQ(stage.after(3s).top(), "Привет, мир");
    EXPECT_EQ(stage.composition.changes_at, std::nullopt);
}

RC_GTEST_PROP(Spelling, NoScreenOfWordsEverMixesScripts, ()) {
    Stage stage({20, 4}, *rc::gen::elementOf(Rom::names()));
    for (int row = 0; row < 4; ++row) {
        const auto [first, last] = *rc::gen::element(std::pair{U'а', U'я'}, std::pair{U'α', U'ω'},
                                                     std::pair{U'\u05d0', U'\u05ea'});
        std::u32string word(pick(2, 30), U' ');
        std::ranges::generate(word, [&, from = first, to = last] { return pick(from, to); });
        stage.scene.put(
            main_layer, {row, 0, 20},
            Text{encode_utf8(word), Align::left, false, static_cast<Scroll>(pick(0, 2))},
            stage.now);
    }
    for (int step = 0; step < 12; ++step, stage.after(1s))
        RC_ASSERT(stage.raster().substituted_cells == 0);
}

// tests/integration/test_japanese.py has the kanji, whose readings depend on what is installed.
TEST(Spelling, KanaUseTheRom) {
    EXPECT_EQ(spelled("こんにちは"), "コンニチハ");
    EXPECT_EQ(spelled("がっこう 100円"), "カﾞッコウ 100円");
    EXPECT_EQ(spelled("きょうはがっこうでしゃしんをとる", "A02"), "kyouhagakkoudeshashinwotoru");
}

TEST(Spelling, WhatFiveDotsCannotDrawIsRomanised) {
    EXPECT_EQ(spelled("明天多云，万千"), "ming tian duo yun, wan qian");
    EXPECT_EQ(spelled("오늘 날씨"), "oneul nalssi");
    EXPECT_EQ(spelled("გამარჯობა"), "gamarjoba");
    EXPECT_EQ(spelled("नमस्ते भारत"), "namaste bharat");
    EXPECT_EQ(spelled("வணக்கம்"), "vanakkam");
    EXPECT_EQ(spelled("เมฆ"), "mekh");
    EXPECT_EQ(spelled("Բարեւ ու"), "Barew u");
    EXPECT_EQ(spelled("سلام؟"), "slam?");
}

TEST(Spelling, EveryScriptsDigitsAreDigitsAndNoSignMakesAnotherNumber) {
    EXPECT_EQ(spelled("٣٠ ۴٫۵ ३० ৩০ ๓๐ ３０ 𝟛𝟘"), "30 4.5 30 30 30 30 30");
    EXPECT_EQ(spelled("2⅓ 10⁶ 10⁴⁵"), "2 1/3 10^6 10^45");
}

TEST(Spelling, HebrewRunsFromTheRightWithItsNumbersTheRightWayRound) {
    // Escapes, so that no editor reorders them: shin, lamed, vav, mem.
    const std::string word = "\u05e9\u05dc\u05d5\u05dd";
    const std::string mirrored = "\u05dd\u05d5\u05dc\u05e9";
    EXPECT_EQ(spelled(word + " 25.5 (ok)"), "(ok) 25.5 " + mirrored);
    Stage stage({8, 2});
    stage.scene.put(main_layer, stage.scene.whole_screen(), Prose{word + " 12 " + word + "!"},
                    stage.now);
    EXPECT_THAT(stage.lines(), ElementsAre("12 " + mirrored, "!" + mirrored));
    stage.scene.put(main_layer, {0, 0, 8},
                    Text{word + " 123 " + word, Align::left, false, Scroll::loop, 1}, stage.now);
    EXPECT_EQ(stage.top(), "123 " + mirrored);
    EXPECT_EQ(stage.after(3s).top(), " 123 " + mirrored.substr(0, 6));
}

TEST(Spelling, AccentsAreKeptAsFarAsTheyCanBeAndPunctuationGivesWayFirst) {
    EXPECT_EQ(spelled("Nhiệt độ tối"), "Nhiệt độ tôi");
    EXPECT_EQ(spelled("« é è à ç ê ô û î »"), "\" é è à ç ê ô û î \"");
}

TEST(Spelling, EmojiAreIconsAndWhatIsUnknownIsCounted) {
    EXPECT_EQ(spelled("☀️ 🔔 🌡 ✅ ☁ 🌧 ❄"), "☼ ⍾ ⫰ ✓ ☁ ☂ ❄");
    Stage stage;
    stage.write(0, "? 😀😀");
    EXPECT_EQ(stage.raster().substituted_cells, 2);
}

TEST(Spelling, DrawnLettersStandOnTheRomsBaseline) {
    for (const auto& [rom, top_row] : {std::pair{"A00", 0}, {"A02", 1}}) {
        Stage stage({}, rom);
        stage.write(0, "Ł");
        const Bitmap dots = stage.raster().image.glyphs[0];
        EXPECT_EQ(std::ranges::find_if(dots, std::identity{}) - dots.begin(), top_row);
    }
}

TEST(Spelling, ARawCodeIsSentUnlessItIsLiteralOrNamesAGlyph) {
    Stage stage;
    stage.write(0, "{0xF4}{0xfe}{0x03}{0xF}");
    EXPECT_EQ(stage.top(), "Ω¤{0x03}{0xF}");
    EXPECT_EQ(stage.last.image.codes[1], 0xfe);
    stage.scene.define_glyph("0xF4", {1});
    EXPECT_LT(stage.raster().image.codes[0], 8);
    stage.scene.put(main_layer, {0, 0, 20}, Text{"{0xfe}", Align::left, true}, stage.now);
    EXPECT_EQ(stage.top(), "{0xfe}");
}

} // namespace hd44780
