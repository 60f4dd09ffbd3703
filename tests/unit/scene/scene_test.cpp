#include "scene/compose.h"
#include "support.h"
#include "text/rasteriser.h"

namespace hd44780 {
namespace {

std::string top_line(const Scene& scene) {
    return rasterise(compose(scene), scene.geometry(), {}).lines[0];
}

} // namespace

TEST(Scene, AFieldFillsItsCellsAndNoOthers) {
    Scene scene({8, 2});
    scene.put({{0, 0, 8}, {"abcdefghijk"}});
    scene.put({{0, 2, 4}, {"X", Align::right}});
    EXPECT_EQ(top_line(scene), "ab   Xgh");
}

TEST(Scene, RedefiningAGlyphChangesItWhereItShows) {
    Scene scene({8, 2});
    scene.put({{0, 0, 8}, {"{g}"}});
    EXPECT_EQ(top_line(scene), "{g}     ");
    scene.define_glyph("g", {1});
    EXPECT_EQ(compose(scene).cells[0].drawing, Bitmap{1});
    scene.define_glyph("g", {2});
    EXPECT_EQ(compose(scene).cells[0].drawing, Bitmap{2});
}

} // namespace hd44780
