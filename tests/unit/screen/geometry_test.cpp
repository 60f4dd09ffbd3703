#include "screen/geometry.h"
#include "support.h"

namespace hd44780 {

TEST(Geometry, RowsStartWhereTheDatasheetsSay) {
    EXPECT_EQ(Geometry::parse("20x4").locate({1, 0}), (Location{0, 0x40}));
    EXPECT_EQ(Geometry::parse("20x4").locate({2, 0}), (Location{0, 0x14}));
    EXPECT_EQ(Geometry::parse("20x4").locate({3, 19}), (Location{0, 0x67}));
    EXPECT_EQ(Geometry::parse("16x4").locate({2, 0}), (Location{0, 0x10}));
    EXPECT_EQ(Geometry::parse("16x1").locate({0, 8}), (Location{0, 0x40}));
    EXPECT_EQ(Geometry::parse("20x1").locate({0, 10}), (Location{0, 0x0a}));
    EXPECT_EQ(Geometry::parse("40x4").locate({3, 1}), (Location{1, 0x41}));
}

TEST(Geometry, TakesASizeAsPeopleTypeIt) {
    for (const char* size : {"20X4", "20 x 4", " 20×4 "})
        EXPECT_EQ(Geometry::parse(size), Geometry{}) << size;
    for (const char* size : {"2004", "4x20", "7x1", "41x2", "20x3", "20x4x1", ""})
        EXPECT_FAILURE(Geometry::parse(size), "must be");
    EXPECT_FAILURE(Geometry::parse("2x16"), "the columns, which come first");
}

} // namespace hd44780
