#include "backlight/gpio_backlight.h"

namespace hd44780 {

GpioBacklight::GpioBacklight(const GpioChipInfo& chip, const LineId& line, bool active_low,
                             int percent)
    : active_low_(active_low),
      line_(request_gpio_lines(chip.path, locate_free_lines(chip, {{"backlight", line}}),
                               level_for(percent))) {}

} // namespace hd44780
