#include "content/text/glyphs.h"
#include "support.h"

namespace hd44780 {

TEST(Glyphs, RowsComeInEveryNotationAndSevenArePadded) {
    EXPECT_EQ(parse_bitmap({"10", "0x0a", "0b01010", ".#.#.", "01010", "0", "31"}),
              (Bitmap{10, 10, 10, 10, 10, 0, 31, 0}));
}

TEST(Glyphs, RowsMayBePastedFromAProgram) {
    EXPECT_EQ(parse_bitmap({"{", "B01010,", "0x0a,", "0b01010,10,", "B00011", "(0,", "31", "};"}),
              (Bitmap{10, 10, 10, 10, 3, 0, 31}));
}

TEST(Glyphs, ABadRowIsNamed) {
    EXPECT_FAILURE(parse_bitmap({"0", "32", "0", "0", "0", "0", "0"}), "glyph row 2 must be");
    EXPECT_FAILURE(parse_bitmap({"0", "0", ".#.#", "0", "0", "0", "0"}),
                   "glyph row 3 must be five");
    EXPECT_FAILURE(parse_bitmap({"0"}), "7 or 8 rows, not 1");
}

TEST(Glyphs, ANameMustFitInBraces) {
    for (const char* bad : {"", "a b", "a}", "{a"})
        EXPECT_FAILURE(parse_glyph_name(bad), "a glyph's name must be");
}

} // namespace hd44780
