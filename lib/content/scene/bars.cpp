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
Bitmap tracked_drawing(int dots) {
    // With the gap between cells, these dots are evenly spaced.
    Bitmap drawing{0, 0, 0, 0b10101, 0, 0, 0, 0};
    for (int row = 1; row <= 5; ++row)
        drawing[row] |= solid_row & ~(solid_row >> dots);
    return drawing;
}

Cell tracked_piece(int dots, const Typeface& typeface) {
    constexpr std::u32string_view characters = U"·▎▍▋▊█"; // By the number of dots.
    const bool rounds_up = 2 * dots > cell_width_dots;
    const Importance importance =
        dots == cell_width_dots ? Importance::character : Importance::level;
    Cell cell = typeface.picture(characters[dots], tracked_drawing(dots), rounds_up ? U'█' : U'-',
                                 importance);
    cell.second_choice = tracked_drawing(rounds_up ? cell_width_dots : 0);
    if (dots == cell_width_dots)
        cell.second_choice = solid_bitmap;
    return cell;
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

Cell filled_cell(const Bar& bar, const Typeface& typeface) {
    return bar.track ? tracked_piece(cell_width_dots, typeface) : solid_cell(typeface);
}

Drawing draw(const Bar& bar, const DrawContext& context) {
    const auto piece = bar.track ? tracked_piece : horizontal_piece;
    Drawing drawing(context.area);
    for (int column = 0; column < drawing.width; ++column) {
        const int dots = dots_in_cell(bar.fraction, drawing.width, cell_width_dots, column);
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
