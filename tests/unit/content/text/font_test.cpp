#include "base/utf8.h"
#include "content/text/font.h"
#include "content/text/rom.h"
#include "support.h"

#include <bit>
#include <set>

namespace hd44780 {
namespace {

std::u32string range_of(char32_t first, char32_t last) {
    std::u32string all;
    for (char32_t character = first; character <= last; ++character)
        all += character;
    return all;
}

std::string undrawn(std::u32string characters) {
    std::erase_if(characters,
                  [](char32_t character) { return character == 0 || font_drawing(character); });
    return encode_utf8(characters);
}

} // namespace

TEST(Font, CoversItsScripts) {
    EXPECT_EQ(undrawn(range_of(U'!', U'~') + range_of(U'¡', U'¬') + range_of(U'®', U'ſ')), "");
    EXPECT_EQ(undrawn(range_of(U'Ύ', U'Ρ') + range_of(U'Σ', U'ώ') + U"ΆΈΉΊΌ"), "");
    EXPECT_EQ(
        undrawn(range_of(U'А', U'я') + U"ЁёЄєІіЇїҐґȘșȚț€£¥₽₴₹←↑→↓"),
        "");
    EXPECT_EQ(undrawn(range_of(U'Ѐ', U'џ') + U"ӘәҒғҚқҢңӨөҰұҮүҺһ" + range_of(0x5d0, 0x5ea)), "");
    EXPECT_EQ(undrawn(range_of(U'▀', U'▟')), "");
}

TEST(Font, DrawsEveryRomCharacterForScreenshots) {
    for (const std::string_view name : Rom::names()) {
        std::u32string characters;
        for (int code = 0; code < 256; ++code)
            characters += Rom::named(name).character_at(code);
        EXPECT_EQ(undrawn(characters), "") << name;
    }
}

TEST(Font, TheLettersOfAnAlphabetAllDiffer) {
    for (const std::u32string& alphabet :
         {range_of(U'!', U'~'), range_of(U'А', U'я') + U"ЁёЄєІіЇїҐґ", range_of(U'ά', U'ώ'),
          range_of(0x5d0, 0x5ea), std::u32string(U"aàáâãäåăąeèéêëęěcçćčsśšșzźżžoóöőøuúůüű")}) {
        std::set<std::optional<Bitmap>> drawings;
        for (const char32_t letter : alphabet)
            EXPECT_TRUE(drawings.insert(font_drawing(letter)).second) << encode_utf8({&letter, 1});
    }
}

TEST(Font, WhatIsEasilyConfusedDiffersInManyDots) {
    for (const std::u32string_view pair : {U"Йй", U"İi", U"≋?", U"↞↠"}) {
        int differences = 0;
        for (std::size_t row = 0; row < Bitmap{}.size(); ++row)
            differences += std::popcount<unsigned>(font_drawing(pair[0]).value()[row] ^
                                                   font_drawing(pair[1]).value()[row]);
        EXPECT_GE(differences, 5) << encode_utf8(pair);
    }
}

TEST(Font, HasTheNamedIcons) {
    for (const char* name : {"heart", "bell", "play", "pause", "battery", "wifi"})
        EXPECT_NE(icons().at(name).drawing, Bitmap{}) << name;
}

} // namespace hd44780
