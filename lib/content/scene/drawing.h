#pragma once

#include "content/scene/text_layout.h"

/// How each kind of content looks. All of it is pure.
namespace hd44780 {

struct Drawing {
    explicit Drawing(const Area& area)
        : width(area.width), height(area.height), cells(static_cast<std::size_t>(width) * height) {}

    Cell& at(int row, int column) { return cells[static_cast<std::size_t>(row) * width + column]; }

    int width;
    int height; ///< The rows that it fills, which may be fewer than the area's.
    std::vector<Cell> cells;
    std::optional<Duration> changes_at; ///< The age at which it next looks different.
    Duration cycle{};                   ///< After this long it repeats, if it moves.
    bool number_hidden = false;         ///< A number did not fit, and shows as #.
    bool shrunk = false;                ///< Large digits did not fit, and show as ordinary ones.
    bool tight = false;                 ///< Large digits have their margins inside.
};

struct DrawContext {
    const Typeface& typeface;
    const TextLayout& layout;
    Area area;
    Duration age{};
};

// text_drawing.cpp
/// How many of the `spare` cells of a row go before what is aligned in it.
int indent_for(Align align, int spare);
Drawing draw(const Text& text, const DrawContext& context);
Drawing draw(const Prose& prose, const DrawContext& context);
// bars.cpp
Drawing draw(const Bar& bar, const DrawContext& context);
Drawing draw(const Graph& graph, const DrawContext& context);
Cell solid_cell(const Typeface& typeface);
Cell filled_cell(const Bar& bar, const Typeface& typeface);
// big_digits.cpp
/// Every piece that its digits may need as they change.
std::vector<Cell> pieces_of(const Drawing& big, const Typeface& typeface);
Drawing draw(const BigText& big, const DrawContext& context);

} // namespace hd44780
