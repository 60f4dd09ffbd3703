#include "hardware/simulator/chip.h"

#include <algorithm>
#include <bit>

namespace hd44780::sim {

Family family_of(const Dialect& dialect) {
    constexpr std::array<std::pair<std::string_view, Family>, 3> models{{
        {"ws0010", Family::ws0010},
        {"aip31068", Family::aip31068},
        {"st7032", Family::st7032},
    }};
    for (const auto& [name, family] : models) {
        if (name == dialect.name)
            return family;
    }
    return Family::hd44780;
}

Chip::Chip(Family its_family) : family(its_family) {
    ddram.fill(' ');
    for (std::size_t i = 0; i < cgram.size(); ++i)
        cgram[i] = static_cast<std::uint8_t>(i * 37 + 11); // Undefined on a real part.
}

void Chip::execute(std::uint8_t instruction) {
    if ((is_oled() && execute_as_ws0010(instruction)) ||
        (family == Family::st7032 && execute_as_st7032(instruction)))
        return;
    const auto bit = [&](unsigned number) { return (instruction >> number & 1) != 0; };
    switch (std::bit_floor(instruction)) {
    case 0x01:
        ddram.fill(' ');
        increment = true;
        [[fallthrough]];
    case 0x02:
        address = 0;
        shift = 0;
        in_cgram = in_icons = false;
        break;
    case 0x04:
        increment = bit(1);
        shift_on_entry = bit(0);
        break;
    case 0x08:
        display = bit(2);
        cursor = bit(1);
        blink = bit(0);
        break;
    case 0x10:
        if (bit(3))
            move_display(!bit(2));
        else
            move_address(bit(2));
        break;
    case 0x20:
        eight_bit = bit(4);
        two_lines = bit(3);
        tall_font = bit(2) && !two_lines;
        break;
    case 0x40:
    case 0x80:
        in_cgram = !bit(7);
        in_icons = false;
        address = instruction & (in_cgram ? 0x3f : 0x7f);
        data_register = addressed();
        break;
    default:
        break;
    }
}

/// Whether it took the instruction.
bool Chip::execute_as_ws0010(std::uint8_t instruction) {
    if (instruction >> 5 == 1) {
        eight_bit = (instruction & 0x10) != 0 && (eight_bit || family == Family::ws0010);
        two_lines = (instruction & 0x08) != 0;
        tall_font = (instruction & 0x04) != 0 && !two_lines;
        font = instruction & 3;
    } else if ((instruction & 0xf3) == 0x13) {
        graphics = (instruction & 0x08) != 0;
        supply = (instruction & 0x04) != 0;
    } else {
        return false;
    }
    return true;
}

bool Chip::execute_as_st7032(std::uint8_t instruction) {
    if (instruction >> 5 == 1)
        extended = (instruction & 1) != 0;
    if (!extended)
        return false;
    switch (instruction >> 4) {
    case 1: // Bias and oscillator.
        return true;
    case 4:
        in_icons = true;
        return true;
    case 5:
        booster = (instruction & 0x04) != 0;
        contrast = contrast % 16 + (instruction & 3) * 16;
        return true;
    case 6:
        follower = (instruction & 0x08) != 0;
        return true;
    case 7:
        contrast = contrast / 16 * 16 + (instruction & 15);
        return true;
    default:
        return false;
    }
}

bool Chip::shows_text() const {
    return display && !graphics && supply &&
           (family != Family::st7032 || (follower && contrast > 0));
}

void Chip::write(std::uint8_t byte) {
    if (in_icons)
        return;
    addressed() = byte;
    data_register = byte; // Which is why a read straight after a write is wrong.
    move_address(increment);
    if (shift_on_entry && !in_cgram)
        move_display(increment);
}

void Chip::finish_read() {
    move_address(increment);
    data_register = addressed();
}

std::uint8_t& Chip::addressed() {
    return in_cgram ? cgram[address % cgram.size()] : ddram[address % ddram.size()];
}

bool Chip::addresses_live_glyph() const {
    const int ignored = tall_font ? 0b1001 : 0b1000;
    return in_cgram && std::ranges::any_of(ddram, [&](std::uint8_t code) {
               return (code | ignored) == (address / 8 | ignored);
           });
}

void Chip::move_address(bool forward) {
    if (in_cgram) {
        const int step = forward ? 1 : 63;
        address = (address + step) % 64;
        return;
    }
    const bool has_gap = two_lines && !is_oled(); // Between the two lines.
    int last = 0x4f;
    if (is_oled())
        last = 0x7f;
    else if (two_lines)
        last = 0x67;

    if (forward) {
        if (address == last)
            address = 0;
        else if (has_gap && address == 0x27)
            address = 0x40;
        else
            address = (address + 1) % 128;
    } else {
        if (address == 0)
            address = last;
        else if (has_gap && address == 0x40)
            address = 0x27;
        else
            address = (address + 127) % 128;
    }
}

void Chip::move_display(bool left) {
    shift = (shift + (left ? 1 : 79)) % 80;
}

} // namespace hd44780::sim
