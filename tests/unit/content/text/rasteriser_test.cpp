#include "content/text/rasteriser.h"
#include "properties.h"

#include <algorithm>
#include <map>
#include <set>

namespace hd44780 {
namespace {

Cell drawn_cell(int number) {
    Cell cell;
    cell.character = U'¤';
    cell.code = '?';
    cell.stand_in = U'?';
    cell.drawing = Bitmap{static_cast<std::uint8_t>(number), 1};
    return cell;
}

Frame frame_of(const std::vector<int>& drawings) {
    Frame frame{std::vector<Cell>(Geometry{}.cells()), {}};
    std::ranges::transform(drawings, frame.cells.begin(), drawn_cell);
    return frame;
}

} // namespace

RC_GTEST_PROP(Rasteriser, SlotsAreSharedKeptAndNeverWrong, ()) {
    const Geometry geometry;
    Image previous;
    std::map<Bitmap, int> slots_before;
    for (int frames = 0; frames < 10; ++frames) {
        const int variety = pick(1, 14);
        std::vector<int> drawings(pick(0, 30));
        std::ranges::generate(drawings, [&] { return pick(0, variety); });
        const Frame frame = frame_of(drawings);
        const Raster raster = rasterise(frame, geometry, previous);

        std::map<Bitmap, int> slots;
        for (std::size_t i = 0; i < drawings.size(); ++i) {
            const Bitmap wanted = *frame.cells[i].drawing;
            const int code = raster.image.codes[i];
            RC_ASSERT((code == '?' || raster.image.glyphs.at(code) == wanted));
            RC_ASSERT((!slots_before.contains(wanted) || slots_before[wanted] == code));
            RC_ASSERT((code == '?' || slots.emplace(wanted, code).first->second == code));
        }
        const std::size_t wanted = std::set(drawings.begin(), drawings.end()).size();
        RC_ASSERT(slots.size() == std::min<std::size_t>(wanted, 8));
        RC_ASSERT(rasterise(frame, geometry, raster.image) == raster);
        previous = raster.image;
        slots_before = slots;
    }
}

TEST(Rasteriser, AMoreImportantGlyphTakesASlotFromALesserOne) {
    Frame frame = frame_of({0, 1, 2, 3, 4, 5, 6, 7});
    const Image before = rasterise(frame, {}, {}).image;
    frame.cells[8] = drawn_cell(8);
    EXPECT_THAT(rasterise(frame, {}, before).lines[0], StartsWith("¤¤¤¤¤¤¤¤?"));
    frame.cells[8].importance = Importance::glyph;
    EXPECT_THAT(rasterise(frame, {}, before).lines[0], StartsWith("¤¤¤¤¤¤¤?¤"));
}

TEST(Rasteriser, ANewGlyphAvoidsASlotThatIsShowing) {
    const Image first = rasterise(frame_of({1}), {}, {}).image;
    EXPECT_NE(rasterise(frame_of({2}), {}, first).image.codes[0], first.codes[0]);
}

TEST(Rasteriser, TheGlyphInFewestCellsGivesWay) {
    const Raster raster =
        rasterise(frame_of({0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8}), {}, {});
    EXPECT_THAT(raster.lines[0], StartsWith("?¤"));
    EXPECT_EQ(raster.glyphs_wanted, 9);
    EXPECT_EQ(raster.substituted_cells, 1);
}

} // namespace hd44780
