#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace hd44780 {

/// A cell of the screen, counted from 0.
struct Position {
    int row = 0;
    int column = 0;
    bool operator==(const Position&) const = default;
};

/// Where a cell is kept.
struct Location {
    int controller = 0;
    std::uint8_t address = 0;
    bool operator==(const Location&) const = default;
};

constexpr int most_rows = 4;
constexpr int most_columns = 40;
constexpr int most_cells = most_rows * most_columns;

/// The size of a module, and how its cells map to display RAM.
struct Geometry {
    int columns = 20;
    int rows = 4;
    bool split = false;     ///< One row that the controller sees as two lines, side by side.
    bool tall_font = false; ///< 5x10 dots. Needs one-line mode.

    /// From "20x4". A 16x1 is taken to be split, as most are.
    static Geometry parse(std::string_view size);

    int cells() const { return rows * columns; }
    int index(Position cell) const { return cell.row * columns + cell.column; }
    Position position_of(int index) const { return {index / columns, index % columns}; }
    int controllers() const {
        constexpr int display_ram_bytes = 80;
        return cells() > display_ram_bytes ? 2 : 1;
    }
    bool two_lines() const { return rows > 1 || split; }
    int glyph_slots() const { return tall_font ? 4 : 8; }
    /// The character code that shows a CGRAM slot. The 5x10 font ignores a code's lowest bit.
    std::uint8_t code_of_slot(int slot) const {
        return static_cast<std::uint8_t>(tall_font ? slot * 2 : slot);
    }
    std::optional<int> slot_of_code(int code) const;
    Location locate(Position cell) const;

    bool operator==(const Geometry&) const = default;
};

} // namespace hd44780
