#include "content/scene/drawing.h"

#include <algorithm>
#include <cmath>

namespace hd44780 {
namespace {

/// How many dots of the cell at `index` a bar fills, when it is `cells` long in all.
int dots_in_cell(double fraction, int cells, int dots_per_cell, int index) {
    const auto dots = static_cast<int>(std::lround(fraction * cells * dots_per_cell));
    return std::clamp(dots - index * dots_per_cell, 0, dots_per_cell);
}

Cell horizontal_piece(int dots, const Typeface& typeface) {
    // Both by the number of dots.
    constexpr std::u32string_view characters = U" ▎▍▋▊";
    constexpr std::u32string_view stand_ins = U"   ██";
    if (dots == cell_width_dots)
        return solid_cell(typeface);
    Bitmap drawing{};
    drawing.fill(solid_row & ~(solid_row >> dots));
    return typeface.picture(characters[dots], drawing, stand_ins[dots], Importance::level);
}

/// It is lower than a plain bar, so that bars in neighbouring rows stay apart.
Cell tracked_piece(int dots, const Typeface& typeface) {
    constexpr Bitmap track{0, 0, 0, 0b10101, 0, 0, 0, 0};
    constexpr Bitmap fill{0, solid_row, solid_row, solid_row, solid_row, solid_row, 0, 0};
    // Both by the number of dots.
    constexpr std::u32string_view characters = U"·▎▍▋▊█";
    constexpr std::u32string_view stand_ins = U"---███";
    Bitmap drawing = track;
    for (std::size_t row = 0; row < drawing.size(); ++row)
        drawing[row] |= fill[row] & ~(solid_row >> dots);
    const bool is_end = dots > 0 && dots < cell_width_dots;
    return typeface.picture(characters[dots], drawing, stand_ins[dots],
                            is_end ? Importance::level : Importance::character);
}

Cell vertical_piece(int dots, const Typeface& typeface) {
    constexpr std::u32string_view characters = U" ▁▂▃▄▅▆▇";
    constexpr std::u32string_view stand_ins = U" ____███";
    if (dots == cell_height_dots)
        return solid_cell(typeface);
    Bitmap drawing{};
    std::fill(drawing.end() - dots, drawing.end(), solid_row);
    return typeface.picture(characters[dots], drawing, stand_ins[dots], Importance::level);
}

} // namespace

Cell solid_cell(const Typeface& typeface) {
    return typeface.picture(U'█', solid_bitmap, U'#', Importance::structure);
}

Drawing draw(const Bar& bar, const DrawContext& context) {
    Drawing drawing(context.area);
    for (int column = 0; column < drawing.width; ++column) {
        const int dots = dots_in_cell(bar.fraction, drawing.width, cell_width_dots, column);
        const auto piece = bar.track ? tracked_piece : horizontal_piece;
        drawing.at(0, column) = piece(dots, context.typeface);
    }
    return drawing;
}

Drawing draw(const Graph& graph, const DrawContext& context) {
    Drawing drawing(context.area);
    for (int column = 0; column < drawing.width && column < std::ssize(graph.fractions); ++column) {
        const double fraction = graph.fractions[column];
        for (int level = 0; level < drawing.height; ++level) {
            const int dots = dots_in_cell(fraction, drawing.height, cell_height_dots, level);
            drawing.at(drawing.height - 1 - level, column) = vertical_piece(dots, context.typeface);
        }
    }
    return drawing;
}

} // namespace hd44780
