#pragma once

#include "screen/image.h"

#include <optional>
#include <vector>

namespace hd44780 {

constexpr int cell_width_dots = 5;
constexpr int cell_height_dots = 8;
/// A row of a Bitmap with every dot set.
constexpr std::uint8_t solid_row = 0b11111;
constexpr Bitmap solid_bitmap{solid_row, solid_row, solid_row, solid_row,
                              solid_row, solid_row, solid_row, solid_row};

/// How much is lost when a drawing gives way to its stand-in, from least to most.
enum class Importance : std::uint8_t {
    punctuation, ///< A plainer sign.
    accent,      ///< The same letter, without its accent.
    level,       ///< The end of a bar, rounded to a whole cell; or its track, as dashes.
    corner,      ///< Of a large digit, filled to a whole cell.
    character,   ///< A transliteration.
    glyph,       ///< A picture that someone asked for by name.
    structure,   ///< A piece that bars and large digits are built from.
    letter,      ///< Of a word that a Latin stand-in would make nonsense of.
};

/// What a cell should look like, before CGRAM is shared out.
struct Cell {
    char32_t character = U' ';     ///< The cell as text.
    std::optional<Bitmap> drawing; ///< Dots that the ROM does not have.
    /// The ROM's code for the cell; or, with a drawing, for its stand-in.
    std::uint8_t code = ' ';
    char32_t stand_in = U' ';
    Importance importance = Importance::accent;
    bool unknown = false; ///< A question mark, for a character that there is no way to show.
    /// It is better than the stand-in, but shows only if other cells have it in CGRAM anyway.
    std::optional<Bitmap> second_choice;
    bool operator==(const Cell&) const = default;
};

struct Frame {
    std::vector<Cell> cells; ///< Row by row.
    Controls controls;
};

} // namespace hd44780
