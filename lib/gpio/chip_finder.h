#pragma once

#include "gpio/gpiod.h"

#include <string>
#include <variant>
#include <vector>

namespace hd44780 {

/// A GPIO line as a configuration gives it: an offset, or a name such as "GPIO25".
using LineId = std::variant<unsigned, std::string>;

struct WantedLine {
    std::string role; ///< For messages: "rs", "D4", "backlight".
    LineId id;
};

/// Finds a chip by path, device name or label. With `wanted` empty: the chip that has the lines
/// that are given by name, or else the Raspberry Pi header.
GpioChipInfo find_gpio_chip(const std::string& wanted, const std::vector<WantedLine>& lines);

/// find_gpio_chip()'s choice among `chips`; null if none fits.
const GpioChipInfo* choose_gpio_chip(const std::vector<GpioChipInfo>& chips,
                                     const std::string& wanted,
                                     const std::vector<WantedLine>& lines);

/// The offsets of `lines`, in order. Refuses a line that is unknown, given twice or held.
std::vector<unsigned> locate_free_lines(const GpioChipInfo& chip,
                                        const std::vector<WantedLine>& lines);

} // namespace hd44780
