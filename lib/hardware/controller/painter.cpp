#include "hardware/controller/painter.h"

#include "base/error.h"
#include "hardware/controller/instructions.h"

#include <algorithm>

namespace hd44780 {

Painter::Painter(Controller& controller, int index, const Geometry& geometry)
    : controller_(controller), index_(index), geometry_(geometry) {
    for (int cell = 0; cell < geometry.cells(); ++cell) {
        const Location location = geometry.locate(geometry.position_of(cell));
        if (location.controller == index)
            cells_.push_back({location.address, cell, std::nullopt});
    }
    std::ranges::sort(cells_, {}, &Cell::address);
}

void Painter::assume_cleared() {
    forget();
    for (Cell& cell : cells_)
        cell.code = ' ';
}

void Painter::forget() {
    for (Cell& cell : cells_)
        cell.code.reset();
    glyphs_ = {};
    forget_controls();
}

PaintCounts Painter::paint(const Image& image) {
    cells_sent_ = 0;
    controller_.begin_burst();
    const Slots slots = slots_to_define(image);
    vacate(slots, image);
    for (int slot = 0; slot < geometry_.glyph_slots(); ++slot) {
        if (slots[slot])
            define(slot, image.glyphs[slot]);
    }
    put_cells(image);
    apply(image.controls);
    controller_.confirm();
    return {.cells = cells_sent_, .glyphs = static_cast<int>(slots.count())};
}

void Painter::verify() {
    const auto expect = [&](Address address, std::uint8_t mask, std::uint8_t wanted) {
        if ((controller_.read(address) & mask) != wanted)
            throw Error(ErrorCode::module, "the module does not hold what was written to it");
    };
    for (const Cell& cell : cells_) {
        if (cell.code)
            expect({Ram::display, cell.address}, 0xff, *cell.code);
    }
    for (int slot = 0; slot < geometry_.glyph_slots(); ++slot) {
        const auto& bitmap = glyphs_[slot];
        for (std::size_t row = 0; bitmap && row < glyph_rows(); ++row)
            expect(address_of(slot, row), 0x1f, row < bitmap->size() ? (*bitmap)[row] : 0);
    }
}

Painter::Slots Painter::slots_to_define(const Image& image) const {
    Slots slots;
    for (const Cell& cell : cells_) {
        const auto slot = geometry_.slot_of_code(image.codes[cell.index]);
        if (slot && glyphs_[*slot] != image.glyphs[*slot])
            slots.set(*slot);
    }
    return slots;
}

bool Painter::shows_one_of(std::optional<std::uint8_t> code, Slots slots) const {
    if (!code)
        return false;
    const auto slot = geometry_.slot_of_code(*code);
    return slot && slots[*slot];
}

// A cell that still showed a slot while it was redefined would flash the wrong glyph.
void Painter::vacate(Slots slots, const Image& image) {
    for (Cell& cell : cells_) {
        const std::uint8_t wanted = image.codes[cell.index];
        if (shows_one_of(cell.code, slots))
            send(cell, shows_one_of(wanted, slots) ? ' ' : wanted);
    }
}

Address Painter::address_of(int slot, std::size_t row) const {
    return {Ram::glyphs,
            static_cast<std::uint8_t>(geometry_.code_of_slot(slot) * Bitmap{}.size() + row)};
}

// The 5x10 font has two more rows for descenders, and one for the cursor. They stay empty.
std::size_t Painter::glyph_rows() const {
    return geometry_.tall_font ? 11 : 8;
}

void Painter::define(int slot, const Bitmap& bitmap) {
    controller_.seek(address_of(slot, 0));
    for (std::size_t row = 0; row < glyph_rows(); ++row)
        controller_.write(row < bitmap.size() ? bitmap[row] : 0);
    glyphs_[slot] = bitmap;
}

// The address counter runs through the rows and round again, so start from wherever it is.
void Painter::put_cells(const Image& image) {
    const Address counter = controller_.address().value_or(Address{});
    std::size_t first = 0;
    if (counter.ram == Ram::display)
        first =
            std::ranges::lower_bound(cells_, counter.offset, {}, &Cell::address) - cells_.begin();
    const bool bridges = controller_.prefers_rewriting_to_jumping();
    for (std::size_t i = first; i < first + cells_.size(); ++i) {
        Cell& cell = cells_[i % cells_.size()];
        const Cell& next = cells_[(i + 1) % cells_.size()];
        const bool is_gap =
            i > first && controller_.address() == Address{Ram::display, cell.address} &&
            next.address == cell.address + 1 && next.code != image.codes[next.index];
        if (cell.code != image.codes[cell.index] || (bridges && is_gap))
            send(cell, image.codes[cell.index]);
    }
}

void Painter::send(Cell& cell, std::uint8_t code) {
    controller_.seek({Ram::display, cell.address});
    controller_.write(code);
    cell.code = code;
    ++cells_sent_;
}

void Painter::apply(const Controls& controls) {
    controller_.set_contrast(controls.contrast);
    const Location location = geometry_.locate(controls.cursor.position);
    const auto style = location.controller == index_ ? controls.cursor.style : CursorStyle::off;
    if (style != CursorStyle::off)
        controller_.seek({Ram::display, location.address});
    std::uint8_t wanted = instruction::display_control;
    if (controls.display)
        wanted |= instruction::display_on;
    if (style == CursorStyle::line)
        wanted |= instruction::cursor_on;
    if (style == CursorStyle::block)
        wanted |= instruction::blink_on;
    if (!knows_controls_ || controller_.display_control() != wanted)
        controller_.execute(wanted);
    knows_controls_ = true;
}

} // namespace hd44780
