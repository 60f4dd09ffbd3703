// The SN3193, with one colour: DFRobot's 1.1 and Waveshare's.

#include "hardware/backlight/chip_backlight.h"

namespace hd44780 {

void show_on_sn3193(I2cPort& port, Colour levels, bool first, Clock& /*clock*/) {
    enum : std::uint8_t {
        shutdown = 0,
        mode = 2,
        current = 3,
        pwm1 = 4,
        update = 7,
        enables = 0x1d,
        reset = 0x2f
    };
    if (first)
        port.write_register(reset, 0);
    port.write_register(shutdown, 0x20); // Running, with its outputs on.
    port.write_register(mode, 0);        // Steady, not breathing.
    port.write_register(current, 0x04); // 10 mA: the lower of the two that the makers' drivers use.
    port.write_register(enables, 0x07);
    port.write_register(pwm1, levels.red);
    port.write_register(update, 0);
}

} // namespace hd44780
