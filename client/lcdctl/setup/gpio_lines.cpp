#include "lcdctl/setup/gpio_lines.h"

#include "base/values.h"

#include <array>

namespace hd44780::client {

LineId parse_typed_line(std::string_view typed) {
    if (typed.find_first_not_of("0123456789") != typed.npos)
        return std::string(typed);
    return static_cast<unsigned>(parse_integer("a GPIO line", typed, 0, 65535));
}

std::string spelling_of(const LineId& line) {
    if (const auto* offset = std::get_if<unsigned>(&line))
        return std::to_string(*offset);
    return std::get<std::string>(line);
}

std::string spelling_of(const std::vector<LineId>& lines) {
    std::string text;
    for (const LineId& line : lines)
        text += (text.empty() ? "" : " ") + spelling_of(line);
    return text;
}

std::string_view purpose_of(const FoundLine& line) {
    constexpr std::array special_lines{
        SpecialLines{0, 1, "a HAT's EEPROM"},    pi_i2c_lines,   SpecialLines{7, 11, "SPI"},
        SpecialLines{14, 15, "the serial port"}, pi_audio_lines,
    };
    for (const SpecialLines& lines : special_lines) {
        if (lines.has(line))
            return lines.purpose;
    }
    return "";
}

} // namespace hd44780::client
