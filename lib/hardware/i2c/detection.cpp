#include "hardware/i2c/detection.h"

#include <algorithm>

namespace hd44780 {
namespace {

using BoardList = std::vector<const I2cBoard*>;

BoardList unreadable_boards_at(int address) {
    BoardList boards = boards_with(ProbeSignature::unreadable);
    std::erase_if(boards, [&](const I2cBoard* board) { return board->address != address; });
    return boards;
}

unsigned control_mask(const BackpackPins& pins) {
    return mask_of(pins.rs) | mask_of(pins.rw) | mask_of(pins.e);
}

unsigned data_mask(const BackpackPins& pins) {
    unsigned mask = 0;
    for (const int pin : pins.data)
        mask |= mask_of(pin);
    return mask;
}

enum class ReadWrite { high, grounded };

/// The boards whose RS and E are high in `pins`, and whose R/W is as given.
BoardList boards_matching(std::uint8_t pins, ReadWrite rw) {
    BoardList boards = boards_with(ProbeSignature::no_registers);
    std::erase_if(boards, [&](const I2cBoard* board) {
        const unsigned low = control_mask(board->pins) & ~unsigned{pins};
        if (rw == ReadWrite::grounded)
            return low == 0 || low != mask_of(board->pins.rw);
        return low != 0;
    });
    return boards;
}

std::uint8_t pins_under(I2cPort& port, std::uint8_t levels) {
    port.write(std::array{levels});
    return port.read();
}

/// With all its pins inputs, so that nothing here reaches the module.
Detection detect_mcp(I2cPort& port) {
    port.write_register(mcp::iocon, 0);
    port.write_register(0x0a, 0); // An MCP23017's IOCON now, and an MCP23008's latch.
    // The MCP23008 has eleven registers, so the twelfth read is of its IODIR again.
    std::uint8_t twelfth = port.read_register(mcp::iodir);
    for (int count = 1; count < 12; ++count)
        twelfth = port.read();
    if (twelfth == 0xff)
        return {.boards = boards_with(ProbeSignature::one_port)};
    return {.boards = boards_with(ProbeSignature::two_ports)};
}

// With every pin high, and so only pulled up, the module is being read and pulls some data lines
// low. That rules out the boards that have a control line there. Only then is the E of each other
// board lowered: if it is the real one, the module lets go. A pin that stays low is a grounded R/W.
Detection detect_map(I2cPort& port, std::uint8_t pins) {
    BoardList possible = boards_matching(pins, ReadWrite::high);
    if (possible.empty())
        return {};
    // R/W may not reach the module, and then nothing shows.
    if (possible == boards_with(ProbeSignature::no_registers))
        return {.boards = possible, .may_assume = true};

    std::ranges::stable_sort(possible, {}, [](const I2cBoard* board) { return board->pins.e; });
    for (const I2cBoard* board : possible) {
        const int enable = board->pins.e;
        const unsigned data = data_mask(board->pins);
        const std::uint8_t levels = pins_under(port, static_cast<std::uint8_t>(~mask_of(enable)));
        if ((levels & data) == data) {
            std::erase_if(possible, [&](const I2cBoard* other) { return other->pins.e != enable; });
            return {.boards = possible, .may_assume = true};
        }
    }
    const BoardList grounded = boards_matching(pins, ReadWrite::grounded);
    return {.boards = grounded, .may_assume = grounded.size() == 1};
}

/// One strobe of E, and what that shows.
Detection strobe_for_map(I2cPort& port) {
    const std::uint8_t pins = pins_under(port, 0xff);
    Detection found = detect_map(port, pins);
    found.pins = pins;
    port.write(std::array<std::uint8_t, 1>{0});
    return found;
}

/// While every E is low the module drives nothing, so only a light's transistor keeps a pin low.
BoardList boards_with_light_pulled_down(I2cPort& port, BoardList boards) {
    unsigned lights = 0;
    for (const I2cBoard* board : boards)
        lights |= mask_of(board->pins.backlight);
    for (const I2cBoard* board : boards)
        lights &= ~mask_of(board->pins.e);
    const unsigned low = lights & ~unsigned{pins_under(port, static_cast<std::uint8_t>(lights))};
    port.write(std::array<std::uint8_t, 1>{0});
    std::erase_if(
        boards, [&](const I2cBoard* board) { return (low & mask_of(board->pins.backlight)) == 0; });
    return boards;
}

Detection detect_pcf8574(I2cPort& port) {
    // The module may happen to give half a byte that fits every map, so it gets more chances.
    constexpr int most_strobes = 4;
    const BoardList all = boards_with(ProbeSignature::no_registers);
    Detection found = strobe_for_map(port);
    for (int strobes = 1; strobes < most_strobes && found.boards == all; ++strobes)
        found = strobe_for_map(port);
    if (found.boards == all) {
        if (const BoardList some = boards_with_light_pulled_down(port, all); !some.empty())
            found.boards = some;
    }
    if (found.boards.empty())
        return found;
    const I2cBoard& board = *found.boards.front();
    found.active_low = (found.pins & mask_of(board.pins.backlight)) != 0;
    found.light_is_sure = !found.active_low || board.active_low;
    // It would take a wrong map's data line for the light.
    found.active_low = found.active_low && found.boards.size() == 1;
    return found;
}

} // namespace

ProbeTransfer harmless_probe(int address) {
    if (unreadable_boards_at(address).empty() &&
        std::ranges::count(module_addresses(), address) > 0)
        return ProbeTransfer::read;
    return ProbeTransfer::empty_write;
}

std::vector<int> module_addresses(const I2cBoard* board) {
    std::vector<int> ranges{0x20, 0x38};
    if (board != nullptr && board->expander == nullptr)
        return {board->address};
    if (board != nullptr && board->signature != ProbeSignature::no_registers)
        ranges = {board->address & ~7};
    std::vector<int> addresses;
    for (const int first : ranges) {
        for (int address = first; address < first + 8; ++address)
            addresses.push_back(address);
    }
    return addresses;
}

BoardList boards_with(ProbeSignature signature) {
    BoardList boards;
    for (const I2cBoard& board : i2c_boards()) {
        if (board.signature == signature)
            boards.push_back(&board);
    }
    return boards;
}

Appearance appearance_of(I2cPort& port) {
    constexpr int most_registers = 22; // An MCP23017's. Each read moves on to the next.
    const std::uint8_t first = port.read();
    bool changes = false;
    for (int count = 1; count < most_registers; ++count) {
        if (port.read() != first)
            changes = true;
    }
    if (changes)
        return Appearance::registers;
    return first == 0xff ? Appearance::idle_port : Appearance::port;
}

std::uint8_t pins_when_all_high(I2cPort& port) {
    const std::uint8_t pins = pins_under(port, 0xff);
    port.write(std::array<std::uint8_t, 1>{0});
    return pins;
}

// An MCP takes this as making its pins inputs, and reads that back. A PCF8574 takes each byte as
// levels, of which the last is all low.
Detection detect(I2cPort& port, int address) {
    if (BoardList boards = unreadable_boards_at(address); !boards.empty()) {
        boards.push_back(&i2c_boards().front()); // The usual backpack can be there too.
        return {.boards = boards};
    }
    port.write_register(mcp::iodir, 0xff);
    const std::uint8_t reply = port.read_register(mcp::iodir);
    if (reply == 0xff && address <= 0x27)
        return detect_mcp(port);
    if (reply == 0)
        return detect_pcf8574(port);
    return {};
}

} // namespace hd44780
