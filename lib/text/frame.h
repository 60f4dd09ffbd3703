#pragma once

#include "controller/image.h"

#include <optional>
#include <vector>

namespace hd44780 {

/// What a cell should look like, before CGRAM is shared out.
struct Cell {
    char32_t character = U' ';     ///< The cell as text.
    std::uint8_t code = ' ';       ///< The ROM's code for it; with a drawing, an ASCII stand-in.
    std::optional<Bitmap> drawing; ///< Dots that the ROM does not have.
    bool operator==(const Cell&) const = default;
};

struct Frame {
    std::vector<Cell> cells; ///< Row by row.
    Controls controls;
};

} // namespace hd44780
