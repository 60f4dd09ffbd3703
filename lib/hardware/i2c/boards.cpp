#include "hardware/i2c/boards.h"

#include "base/error.h"
#include "base/strings.h"
#include "base/values.h"

namespace hd44780 {

const std::vector<I2cBoard>& i2c_boards() {
    constexpr std::string_view pcf = "a PCF8574 has 0x20-0x27, a PCF8574A 0x38-0x3f";
    constexpr std::string_view mcp = "an MCP23008 or MCP23017 has 0x20-0x27";
    constexpr std::string_view own =
        "a module with I2C of its own has 0x3e, and may need pull-up resistors";
    constexpr std::optional<int> none;
    // clang-format off
    static const std::vector<I2cBoard> boards{
        // name, description, address, addresses, chip
        //  RS R/W   E  E2    light  D4-D7        active low, read, light: switches, dims, colours
        {"pcf8574", "the usual PCF8574 backpack", 0x27, pcf, make_pcf8574,
            {0, 1,    2, none, 3,     {4, 5, 6, 7}}, false, false, {true}},
        {"pcf8574-lcdproc", "a PCF8574 wired as LCDproc's, or an LCDXIO", 0x20, pcf, make_pcf8574,
            {4, 5,    6, none, 7,     {0, 1, 2, 3}}, true,  false, {true}},
        {"pcf8574-mjkdz", "the mjkdz PCF8574 backpack", 0x20, pcf, make_pcf8574,
            {6, 5,    4, none, 7,     {0, 1, 2, 3}}, true,  false, {true}},
        {"mcp23008", "Adafruit's MCP23008 backpack", 0x20, mcp, make_mcp23008,
            {1, none, 2, none, 7,     {3, 4, 5, 6}}, false, false, {true}},
        {"adafruit-plate", "Adafruit's MCP23017 plate, with five keys", 0x20, mcp, make_mcp23017,
            {7, 6,    5, none, 0,     {4, 3, 2, 1}}, true,  true,  {true, false, true}},
        {"aip31068", "an AiP31068 module: Grove, DFRobot or Waveshare", 0x3e, own, nullptr, {}, false, false, {}},
        {"st7032", "an ST7032 module, which has no contrast knob", 0x3e, own, nullptr, {}, false, false, {}},
    };
    // clang-format on
    return boards;
}

const I2cBoard& find_i2c_board(std::string_view name) {
    return parse_row("board", name, i2c_boards());
}

int parse_i2c_address(std::string_view given) {
    std::string text = lowercase(trim(given));
    const std::string typed = quote(trim(given));
    const bool decimal = text.find_first_not_of("0123456789") == text.npos;
    if (!decimal && !text.starts_with("0x") && !(text.starts_with("0b") && text.size() > 4) &&
        text.find('.') == text.npos) {
        std::erase_if(text, [](char sign) { return sign == '$' || sign == 'h'; });
        text.insert(0, "0x");
    }
    int address = 0;
    try {
        address = parse_integer("", text, 0, 0xffff);
    } catch (const Error&) {
        throw Error(ErrorCode::invalid, "must be an I2C address such as 0x27, not {}", typed);
    }
    // i2cdetect prints hexadecimal without saying so, and in decimal these are no PCF8574's.
    if (address >= 20 && address <= 27)
        throw Error(ErrorCode::invalid, "no backpack is at {0}; write 0x{0}", address);
    if (address > 0x77 && address / 2 <= 0x77)
        throw Error(ErrorCode::invalid,
                    "{:#04x} is a datasheet's 8-bit form of an address; write {:#04x}", address,
                    address / 2);
    if (address < 0x08 || address > 0x77)
        throw Error(ErrorCode::invalid, "must be from 0x08 to 0x77, not {:#04x}", address);
    return address;
}

} // namespace hd44780
