#include "hardware/backlight/gpio_backlight.h"

namespace hd44780 {

GpioBacklight::GpioBacklight(const FoundLine& line, bool active_low, int percent)
    : active_low_(active_low),
      line_(request_gpio_lines(line.chip->path, {line.offset}, level_for(percent))) {}

} // namespace hd44780
