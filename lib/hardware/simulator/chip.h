#pragma once

#include "base/clock.h"
#include "hardware/controller/dialect.h"

#include <array>
#include <cstdint>

namespace hd44780::sim {

enum class Family {
    hd44780,
    ws0010,
    early_ws0010, ///< It never goes back from four bits to eight.
    aip31068,
    st7032,
};

/// The model of a controller. One that has no model of its own is taken for an HD44780.
Family family_of(const Dialect& dialect);

/// The registers and RAM of an HD44780 or a relative, and what whole bytes do to them. The defaults
/// are the state after power-on. It knows nothing of pins or time.
struct Chip {
    Chip() : Chip(Family::hd44780) {}
    explicit Chip(Family its_family);

    void execute(std::uint8_t instruction);
    void write(std::uint8_t byte);
    /// Moves on after a read of `data_register`.
    void finish_read();

    /// The RAM byte that the address counter points to.
    std::uint8_t& addressed();
    /// Whether the address counter points into a glyph that display RAM refers to.
    bool addresses_live_glyph() const;

    bool is_oled() const { return family == Family::ws0010 || family == Family::early_ws0010; }
    bool shows_text() const;
    /// An ST7032 has ROM characters where the others repeat their glyphs.
    bool is_glyph(std::uint8_t code) const { return code < (family == Family::st7032 ? 8 : 16); }

    Family family;
    // A WS0010's.
    bool graphics = false;
    bool supply = true;
    int font = 0;
    // An ST7032's.
    bool extended = false;
    bool in_icons = false;
    bool follower = false;
    bool booster = false;
    int contrast = 0;

    bool eight_bit = true;
    bool two_lines = false;
    bool tall_font = false;
    bool display = false;
    bool cursor = false;
    bool blink = false;
    bool increment = true;
    bool shift_on_entry = false;
    bool in_cgram = false;
    int shift = 0; ///< How far the display has moved left, from 0 to 79.
    std::uint8_t address = 0;
    std::uint8_t data_register = 0;
    std::array<std::uint8_t, 128> ddram{};
    std::array<std::uint8_t, 64> cgram{};

private:
    bool execute_as_ws0010(std::uint8_t instruction);
    bool execute_as_st7032(std::uint8_t instruction);
    void move_address(bool forward);
    void move_display(bool left);
};

} // namespace hd44780::sim
