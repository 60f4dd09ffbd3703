// What a person would see of a simulated module.

#include "base/utf8.h"
#include "hardware/simulator/module.h"
#include "hardware/simulator/rom.h"

namespace hd44780::sim {

// Worked out from how the glass is wired, and not with Geometry::locate(), which it checks.
std::optional<Location> Module::visible(Position cell) const {
    const Geometry& glass = model_.geometry;
    const bool two_chips = glass.rows == 4 && glass.columns > 20;
    const int index = two_chips && cell.row >= 2 ? 1 : 0;
    bool second_line = cell.row == 1 || cell.row == 3;
    int along = cell.column + (cell.row >= 2 && !two_chips ? glass.columns : 0);
    if (glass.split && along >= glass.columns / 2) {
        second_line = true;
        along -= glass.columns / 2;
    }
    const Chip& driver = chip(index);
    if (!driver.shows_text() || (second_line && !driver.two_lines))
        return std::nullopt;
    along = (along + driver.shift) % (driver.two_lines ? 40 : 80);
    return Location{index, static_cast<std::uint8_t>(second_line ? 0x40 + along : along)};
}

std::uint8_t Module::code_at(Position cell) const {
    const auto location = visible(cell);
    return location ? chip(location->controller).ddram[location->address] : ' ';
}

std::optional<Bitmap> Module::glyph_at(Position cell) const {
    const std::uint8_t code = code_at(cell);
    const auto location = visible(cell);
    if (!location || !chip(location->controller).is_glyph(code))
        return std::nullopt;
    const Chip& driver = chip(location->controller);
    const std::size_t pattern = code & (driver.tall_font ? 0b110U : 0b111U);
    Bitmap dots{};
    for (std::size_t row = 0; row < dots.size(); ++row)
        dots[row] = driver.cgram[pattern * 8 + row] & 0x1f;
    return dots;
}

std::string Module::row_text(int row) const {
    std::string text;
    for (int column = 0; column < model_.geometry.columns; ++column) {
        const std::uint8_t code = code_at({row, column});
        if (code >= ' ' && code <= '~')
            text += static_cast<char>(code);
        else
            text += glyph_at({row, column}) ? '*' : '^';
    }
    return text;
}

std::string Module::row_characters(int row) const {
    std::u32string text;
    for (int column = 0; column < model_.geometry.columns; ++column) {
        const Position cell{row, column};
        const auto location = visible(cell);
        const char32_t character =
            location ? rom_character(chip(location->controller), code_at(cell)) : U' ';
        if (glyph_at(cell))
            text += U'*';
        else
            text += character != 0 ? character : U'\ufffd';
    }
    return encode_utf8(text);
}

Cursor Module::cursor() const {
    for (int index = 0; index < model_.geometry.cells(); ++index) {
        const Position cell = model_.geometry.position_of(index);
        const auto location = visible(cell);
        if (!location)
            continue;
        const Chip& driver = chip(location->controller);
        if ((driver.cursor || driver.blink) && !driver.in_cgram &&
            driver.address == location->address)
            return {driver.blink ? CursorStyle::block : CursorStyle::line, cell};
    }
    return {};
}

} // namespace hd44780::sim
