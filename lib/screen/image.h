#pragma once

#include "screen/geometry.h"
#include "screen/light.h"

#include <array>
#include <cstdint>
#include <vector>

namespace hd44780 {

/// Eight rows of five dots, from the top. Bit 4 is the leftmost dot.
using Bitmap = std::array<std::uint8_t, 8>;

enum class CursorStyle { off, line, block };

struct Cursor {
    CursorStyle style = CursorStyle::off;
    Position position;
    bool operator==(const Cursor&) const = default;
};

/// What a module shows besides its cells.
struct Controls {
    bool display = true;
    Cursor cursor;
    int backlight = 100; ///< Percent.
    Colour colour;
    int contrast = 60; ///< Percent, where the controller sets it.
    bool operator==(const Controls&) const = default;
};

/// Everything that a module should show, in the controller's terms.
struct Image {
    std::vector<std::uint8_t> codes; ///< One for each cell, row by row.
    std::array<Bitmap, 8> glyphs{};  ///< By CGRAM slot. Only slots that a cell shows matter.
    Controls controls;

    static Image blank(const Geometry& geometry) {
        return {.codes = std::vector<std::uint8_t>(geometry.cells(), ' ')};
    }
    bool operator==(const Image&) const = default;
};

} // namespace hd44780
