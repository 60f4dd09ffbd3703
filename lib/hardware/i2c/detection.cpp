#include "hardware/i2c/detection.h"

#include "base/error.h"

#include <algorithm>

namespace hd44780 {
namespace {

constexpr int serial_address = 0x3e;

std::vector<const I2cBoard*> boards_named(std::initializer_list<std::string_view> names) {
    std::vector<const I2cBoard*> boards;
    for (const std::string_view name : names)
        boards.push_back(&find_i2c_board(name));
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
    return {boards_named({twelfth == 0xff ? "mcp23008" : "adafruit-plate"})};
}

// With every pin high, and so only pulled up, the module is being read and pulls some data lines
// low. That tells which half they are in. Only then is a pin of the other half lowered: if it is E,
// the module lets go. A pin that stays low is a grounded R/W.
Detection detect_map(I2cPort& port, std::uint8_t pins) {
    const auto lets_go = [&](std::uint8_t levels, int data) {
        return (pins_under(port, levels) & data) == data;
    };
    if ((pins & 0x77) == 0x77) // R/W may not reach the module, and then nothing shows.
        return {boards_named({"pcf8574", "pcf8574-lcdproc", "pcf8574-mjkdz"}), true};
    if ((pins & 0x70) == 0x70) {
        if (lets_go(0xef, 0x0f))
            return {boards_named({"pcf8574-mjkdz"}), true};
        if (lets_go(0xbf, 0x0f))
            return {boards_named({"pcf8574-lcdproc"}), true};
        return (pins & 0x07) == 0x05 ? Detection{boards_named({"pcf8574"}), true} : Detection{};
    }
    if ((pins & 0x07) != 0x07)
        return {};
    if (lets_go(0xfb, 0xf0))
        return {boards_named({"pcf8574"}), true};
    return (pins & 0x70) == 0x50 ? Detection{boards_named({"pcf8574-lcdproc", "pcf8574-mjkdz"})}
                                 : Detection{};
}

Detection detect_pcf8574(I2cPort& port) {
    const std::uint8_t pins = pins_under(port, 0xff);
    Detection found = detect_map(port, pins);
    port.write(std::array<std::uint8_t, 1>{0});
    if (found.boards.empty())
        return found;
    const I2cBoard& board = *found.boards.front();
    found.active_low = (pins >> board.pins.backlight.value_or(0) & 1) != 0;
    found.light_is_sure = !found.active_low || board.active_low;
    // It would take a wrong map's data line for the light.
    found.active_low = found.active_low && found.boards.size() == 1;
    return found;
}

} // namespace

bool answers(I2cPort& port, int address) {
    try {
        if (address != serial_address && std::ranges::count(module_addresses(), address) > 0)
            port.read();
        else
            port.write({});
        return true;
    } catch (const Error&) {
        return false;
    }
}

std::vector<int> module_addresses() {
    std::vector<int> addresses;
    for (const int first : {0x20, 0x38}) {
        for (int address = first; address < first + 8; ++address)
            addresses.push_back(address);
    }
    return addresses;
}

// An MCP takes this as making its pins inputs, and reads that back. A PCF8574 takes each byte as
// levels, of which the last is all low.
Detection detect(I2cPort& port, int address) {
    if (address == serial_address)
        return {boards_named({"aip31068", "st7032", "pcf8574"})};
    port.write_register(mcp::iodir, 0xff);
    const std::uint8_t reply = port.read_register(mcp::iodir);
    if (reply == 0xff && address <= 0x27)
        return detect_mcp(port);
    return reply == 0 ? detect_pcf8574(port) : Detection{};
}

} // namespace hd44780
