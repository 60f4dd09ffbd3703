#pragma once

#include "content/text/frame.h"

#include <string>

namespace hd44780 {

/// A frame as a module can show it.
struct Raster {
    Image image;
    std::vector<std::string> lines; ///< The same as text, in UTF-8.
    int glyphs_wanted = 0;          ///< Different drawings in the frame.
    int substituted_cells = 0;      ///< Cells that show a stand-in, or ? for an unknown character.
    /// The cells that have lost more than an accent or a few dots, for want of a CGRAM slot.
    std::vector<int> starved_cells;
    bool operator==(const Raster&) const = default;
};

/// Shares out CGRAM. Equal drawings share a slot, and one that `previous` shows keeps its own.
/// When there are too many, the more important win, then those already showing, then those that
/// fill more cells.
Raster rasterise(const Frame& frame, const Geometry& geometry, const Image& previous);

} // namespace hd44780
