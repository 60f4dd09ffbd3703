#include "base/strings.h"
#include "base/utf8.h"
#include "content/text/font.h"
#include "properties.h"
#include "stage.h"

namespace hd44780 {
namespace {

std::string shown(const std::string& text) {
    Stage stage;
    stage.write(0, text);
    return stage.top();
}

/// The codes of the text's cells, with * for CGRAM.
std::string codes_of(const std::string& text, std::string_view rom = "A00") {
    Stage stage({}, rom);
    stage.write(0, text);
    std::string codes;
    for (const std::uint8_t code : stage.raster().image.codes)
        codes += code < 8 ? '*' : static_cast<char>(code);
    return std::string(trim(codes));
}

} // namespace

TEST(Typeface, UsesTheRomsOwnSigns) {
    EXPECT_EQ(codes_of("30°C"), "30\xdf"
                                "C");
    EXPECT_EQ(codes_of("5 \u00b5s \u03bcs"), "5 \xe4s \xe4s");
    EXPECT_EQ(codes_of("10 \u03a9 \u2126"), "10 \xf4 \xf4");
    EXPECT_EQ(codes_of("¥→ｶﾞガ"), "\x5c\x7e\xb6\xde\xb6\xde");
    EXPECT_EQ(codes_of("é°", "A02"), "\xe9\xb0");
    EXPECT_EQ(codes_of("°", "ST7066-0B"), "\xb2");
}

TEST(Typeface, LookAlikesUseTheRom) {
    EXPECT_EQ(codes_of("АВСЕ аео ΑΒ"), "ABCE aeo AB");
}

TEST(Typeface, DrawsWhatTheRomLacksInOneCellEach) {
    EXPECT_EQ(codes_of(R"(C:\tmp ~)"), "C:*tmp *");
    EXPECT_EQ(codes_of("café cafe\u0301"), "caf* caf*");
    EXPECT_EQ(codes_of("Größe"), "Gr\xef\xe2"
                                 "e");
    EXPECT_EQ(codes_of("Łódź €5"), "**d* *5");
    EXPECT_EQ(codes_of("Привет"), "*p**e*");
    EXPECT_EQ(shown("cafe\u0301 Привет C:\\"), "café Привет C:\\");
}

TEST(Typeface, BeyondEightTheRestAreTheirPlainLetters) {
    Stage stage;
    stage.write(0, "áàâãåéèêëí");
    const Raster raster = stage.raster();
    EXPECT_THAT(raster.lines[0], StartsWith("áàâãåéèêei "));
    EXPECT_EQ(raster.substituted_cells, 2);
    for (std::size_t i = 0; i < 8; ++i)
        EXPECT_EQ(raster.image.glyphs.at(raster.image.codes[i]), font_drawing(U"áàâãåéèê"[i]));
}

TEST(Typeface, AnAccentGivesWayBeforeALetterOrAnIcon) {
    EXPECT_EQ(shown("áàâãåéèêЖ{heart}"), "áàâãåéeeЖ♥");
}

TEST(Typeface, TypographyBecomesPlain) {
    EXPECT_EQ(codes_of("“a” ‘b’ c–d e\u00a0f"), "\"a\" 'b' c-d e f");
    EXPECT_EQ(shown("“a” –"), "\"a\" -");
    EXPECT_EQ(shown("a\tb\r"), "a   b");
    EXPECT_EQ(shown("ﬁ Ａ ⅓ ệ x\u0301\u0302"), "fi A 1/3 ệ x");
}

TEST(Typeface, InvisibleCharactersAndEscapeSequencesVanish) {
    EXPECT_EQ(shown("\x1b[1;31mred\x1b[0m\x1b(B\x1b[?25l!"), "red!");
    EXPECT_EQ(shown("\x1b]0;title\ax\x1b]8;;url\x1b\\y\x1b"), "xy");
    EXPECT_EQ(shown("\ufeffa\u200bb\u00adc\u202ed\ufe0f\x7f\u009b2Je"), "abcde");
    EXPECT_EQ(shown(std::string("a\0b", 3)), "ab");
}

TEST(Typeface, AGraphemeWithNoDrawingIsOneQuestionMark) {
    EXPECT_EQ(shown("a😀b👨\u200d👩\u200d👧c🇵🇱d👍🏽eᎠf𐌰g\uffff"),
              "a?b?c?d?e?f?g?");
}

TEST(Typeface, OtherBytesAreWindows1252) {
    EXPECT_EQ(shown("caf\xe9 \x80 \x93q\x94"), "café € \"q\"");
}

TEST(Typeface, AGlyphCanRedrawACharacterOrAnIcon) {
    Stage stage;
    stage.write(0, "°{heart}漢");
    stage.scene.define_glyph("°", {1});
    stage.scene.define_glyph("heart", {2});
    stage.scene.define_glyph(parse_glyph_name("漢"), {3});
    stage.raster();
    for (std::uint8_t i = 0; i < 3; ++i)
        EXPECT_EQ(stage.composition.frame.cells[i].drawing,
                  Bitmap{static_cast<std::uint8_t>(i + 1)});
    EXPECT_EQ(parse_glyph_name("e\u0301"), "é");
}

RC_GTEST_PROP(Typeface, AnyBytesGiveWholePrintableRows, (const std::string& text)) {
    Stage stage;
    stage.scene.put(main_layer, stage.scene.whole_screen(), Prose{text}, stage.now);
    for (const std::string& line : stage.raster().lines) {
        RC_ASSERT(decode_utf8(line).size() == 20U);
        RC_ASSERT(printable(line) == line);
    }
}

} // namespace hd44780
