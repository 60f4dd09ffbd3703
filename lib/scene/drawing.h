#pragma once

#include "scene/field.h"
#include "text/typeface.h"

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
};

/// Part of a ShapedText.
struct Span {
    std::size_t start = 0;
    std::size_t length = 0;
    bool operator==(const Span&) const = default;
};

/// Breaks at line ends and spaces, and inside a word only if it is longer than a row.
std::vector<Span> wrap_words(std::u32string_view text, std::size_t width);

/// The costly part of drawing text, which is worth keeping from frame to frame.
struct TextLayout {
    ShapedText shaped;
    std::vector<Span> rows; ///< Of Prose.
};

/// Empty for content that is not text.
TextLayout lay_out(const Field& field, const Typeface& typeface);

struct Brush {
    const Typeface& typeface;
    const TextLayout& layout;
    Area area;
    Duration age;
};

// text_drawing.cpp
Drawing draw(const Text& text, const Brush& brush);
Drawing draw(const Prose& prose, const Brush& brush);
// bars.cpp
Drawing draw(const Bar& bar, const Brush& brush);
Drawing draw(const Graph& graph, const Brush& brush);
Cell solid_cell(const Typeface& typeface);
// big_digits.cpp
Drawing draw(const BigText& big, const Brush& brush);

} // namespace hd44780
