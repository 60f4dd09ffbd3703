#include "content/scene/drawing.h"

#include <algorithm>
#include <cmath>

namespace hd44780 {
namespace {

constexpr int dots_across = 5;
constexpr int dots_down = 8;
constexpr std::uint8_t full_row = 0b11111;

/// How many dots of the cell at `index` a bar fills, when it is `cells` long in all.
int dots_in_cell(double fraction, int cells, int dots_per_cell, int index) {
    const auto dots = static_cast<int>(std::lround(fraction * cells * dots_per_cell));
    return std::clamp(dots - index * dots_per_cell, 0, dots_per_cell);
}

Cell horizontal_piece(int dots, const Typeface& typeface) {
    if (dots == dots_across)
        return solid_cell(typeface);
    Bitmap drawing{};
    drawing.fill(full_row & ~(full_row >> dots));
    return typeface.picture(U" ▎▍▋▊"[dots], drawing, U"   ██"[dots], Importance::level);
}

Cell vertical_piece(int dots, const Typeface& typeface) {
    if (dots == dots_down)
        return solid_cell(typeface);
    Bitmap drawing{};
    std::fill(drawing.end() - dots, drawing.end(), full_row);
    return typeface.picture(U" ▁▂▃▄▅▆▇"[dots], drawing, U" ____███"[dots], Importance::level);
}

} // namespace

Cell solid_cell(const Typeface& typeface) {
    Bitmap drawing{};
    drawing.fill(full_row);
    return typeface.picture(U'█', drawing, U'#', Importance::structure);
}

Drawing draw(const Bar& bar, const Brush& brush) {
    Drawing drawing(brush.area);
    for (int column = 0; column < drawing.width; ++column)
        drawing.at(0, column) = horizontal_piece(
            dots_in_cell(bar.fraction, drawing.width, dots_across, column), brush.typeface);
    return drawing;
}

Drawing draw(const Graph& graph, const Brush& brush) {
    Drawing drawing(brush.area);
    for (int column = 0; column < drawing.width && column < std::ssize(graph.fractions); ++column) {
        for (int level = 0; level < drawing.height; ++level)
            drawing.at(drawing.height - 1 - level, column) = vertical_piece(
                dots_in_cell(graph.fractions[column], drawing.height, dots_down, level),
                brush.typeface);
    }
    return drawing;
}

} // namespace hd44780
