#pragma once

#include "hardware/gpio/chip_finder.h"

/// GPIO lines as the user types them, and what a Raspberry Pi's header uses them for.
namespace hd44780::client {

constexpr unsigned lines_on_pi_header = 28;

/// A number, a name or CHIP:OFFSET.
LineId parse_typed_line(std::string_view typed);

std::string spelling_of(const LineId& line);
/// With blanks between them.
std::string spelling_of(const std::vector<LineId>& lines);

/// Lines of a Raspberry Pi's header that often belong to something else. Older kernels do not count
/// them as used, and a request takes them away from it.
struct SpecialLines {
    unsigned first;
    unsigned last;
    std::string_view purpose;

    bool has(const FoundLine& line) const {
        return line.chip->is_pi_header() && line.offset >= first && line.offset <= last;
    }
};

constexpr SpecialLines pi_i2c_lines{2, 3, "I2C"};
constexpr SpecialLines pi_audio_lines{18, 21, "audio HATs (I2S)"};

/// Empty for an ordinary line.
std::string_view purpose_of(const FoundLine& line);

} // namespace hd44780::client
