#pragma once

#include "hardware/controller/controller.h"
#include "screen/image.h"

#include <bitset>

namespace hd44780 {

/// How much a paint sent.
struct PaintCounts {
    int cells = 0;
    int glyphs = 0;
};

/// Remembers what one controller holds, and sends it only what an Image changes.
class Painter {
public:
    Painter(Controller& controller, int index, const Geometry& geometry);

    /// The controller has just been initialised.
    void assume_cleared();
    /// Nothing is known of what it holds, so the next paint sends everything.
    void forget();
    /// The next paint sends the state of display and cursor, which cannot be read back.
    void forget_controls() { knows_controls_ = false; }
    PaintCounts paint(const Image& image);
    /// Reads back all that it has painted. A difference throws ErrorCode::module.
    void verify();

private:
    struct Cell {
        std::uint8_t address = 0;
        int index = 0;                    ///< Into Image::codes.
        std::optional<std::uint8_t> code; ///< What the controller holds, if that is known.
    };
    using Slots = std::bitset<8>;

    Slots slots_to_define(const Image& image) const;
    bool shows_one_of(std::optional<std::uint8_t> code, Slots slots) const;
    void vacate(Slots slots, const Image& image);
    Address address_of(int slot, std::size_t row) const;
    std::size_t glyph_rows() const;
    void define(int slot, const Bitmap& bitmap);
    void put_cells(const Image& image);
    void send(Cell& cell, std::uint8_t code);
    void apply(const Controls& controls);

    Controller& controller_;
    int index_;
    Geometry geometry_;
    std::vector<Cell> cells_; ///< In address order, which is the order the counter runs in.
    std::array<std::optional<Bitmap>, 8> glyphs_;
    bool knows_controls_ = false;
    int cells_sent_ = 0; ///< In this paint.
};

} // namespace hd44780
