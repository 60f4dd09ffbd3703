#include "hardware/i2c/boards.h"

#include "base/error.h"
#include "base/strings.h"
#include "base/values.h"

namespace hd44780 {

// Each is in a file of its own.
MakeExpander make_pcf8574, make_mcp23008, make_mcp23017;

const std::vector<I2cBoard>& i2c_boards() {
    constexpr std::string_view pcf = "a PCF8574 has 0x20-0x27, a PCF8574A 0x38-0x3f";
    constexpr std::string_view mcp = "an MCP23008 or MCP23017 has 0x20-0x27";
    constexpr std::string_view own = "a module with built-in I2C has 0x3e";
    constexpr std::string_view weak =
        "an ST7032 has 0x3e. A bare one may be too weak to answer a Raspberry Pi, whose pull-ups "
        "are strong: add no more of them, but use a PCA9515 repeater, or i2c-gpio with 10k";
    static const std::vector<I2cBoard> boards{
        {
            .name = "pcf8574",
            .description = "the usual PCF8574 backpack",
            .address = 0x27,
            .addresses = pcf,
            .signature = ProbeSignature::no_registers,
            .lcdd_type = "i2c",
            .expander = make_pcf8574,
            .pins = {.rs = 0, .rw = 1, .e = 2, .backlight = 3, .data = {4, 5, 6, 7}},
            .light = {.switches = true},
            .polarity_varies = true,
        },
        {
            .name = "pcf8574-lcdproc",
            .description = "a PCF8574 wired as LCDproc's, or an LCDXIO",
            .address = 0x20,
            .addresses = pcf,
            .signature = ProbeSignature::no_registers,
            .lcdd_type = "i2c",
            .expander = make_pcf8574,
            .pins = {.rs = 4, .rw = 5, .e = 6, .backlight = 7, .data = {0, 1, 2, 3}},
            .light = {.switches = true},
            .active_low = true,
        },
        {
            .name = "pcf8574-mjkdz",
            .description = "the mjkdz PCF8574 backpack",
            .address = 0x20,
            .addresses = pcf,
            .signature = ProbeSignature::no_registers,
            .lcdd_type = "i2c",
            .expander = make_pcf8574,
            .pins = {.rs = 6, .rw = 5, .e = 4, .backlight = 7, .data = {0, 1, 2, 3}},
            .light = {.switches = true},
            .active_low = true,
        },
        {
            .name = "mcp23008",
            .description = "Adafruit's MCP23008 backpack",
            .address = 0x20,
            .addresses = mcp,
            .signature = ProbeSignature::one_port,
            .expander = make_mcp23008,
            .pins = {.rs = 1, .rw = std::nullopt, .e = 2, .backlight = 7, .data = {3, 4, 5, 6}},
            .light = {.switches = true},
        },
        {
            .name = "adafruit-plate",
            .description = "Adafruit's MCP23017 plate, with five keys",
            .address = 0x20,
            .addresses = mcp,
            .signature = ProbeSignature::two_ports,
            .lcdd_type = "piplate",
            .expander = make_mcp23017,
            .pins = {.rs = 7, .rw = 6, .e = 5, .backlight = 0, .data = {4, 3, 2, 1}},
            .read = true,
            .light = {.switches = true, .colours = true},
            .active_low = true,
            .keys = {"enter", "right", "down", "up", "left"},
        },
        {
            .name = "aip31068",
            .description = "an AiP31068 module: Grove, DFRobot or Waveshare",
            .address = 0x3e,
            .addresses = own,
            .signature = ProbeSignature::unreadable,
            .controller = "aip31068",
            .has_light_chip = true,
        },
        {
            .name = "st7032",
            .description = "an ST7032 module, which has no contrast knob",
            .address = 0x3e,
            .addresses = weak,
            .signature = ProbeSignature::unreadable,
            .controller = "st7032",
            .rom = "ST7032",
            .contrast = 60,
        },
    };
    return boards;
}

const I2cBoard& find_i2c_board(std::string_view name) {
    return parse_row("board", name, i2c_boards());
}

int parse_i2c_address(std::string_view given) {
    std::string text = lowercase(trim(given));
    const std::string typed = quote(trim(given));
    const bool decimal = text.find_first_not_of("0123456789") == text.npos;
    const bool binary = text.starts_with("0b") && text.size() > 4;
    if (!decimal && !binary && !text.starts_with("0x") && text.find('.') == text.npos) {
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
        throw Error(
            ErrorCode::invalid,
            "no backpack is at {0} in decimal; i2cdetect prints hexadecimal, so write 0x{0}",
            address);
    if (address > 0x77 && address / 2 <= 0x77)
        throw Error(ErrorCode::invalid,
                    "{:#04x} is a datasheet's 8-bit form of an address; write {:#04x}", address,
                    address / 2);
    if (address < 0x08 || address > 0x77)
        throw Error(ErrorCode::invalid, "must be from 0x08 to 0x77, not {:#04x}", address);
    return address;
}

} // namespace hd44780
