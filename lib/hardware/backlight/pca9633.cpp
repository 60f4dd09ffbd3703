// The PCA9633: Grove's RGB module before version 5 at 0x62; DFRobot's 1.0 and Waveshare's at 0x60.

#include "hardware/backlight/chip_backlight.h"

namespace hd44780 {

void show_on_pca9633(I2cPort& port, Colour levels, bool /*first*/, Clock& /*clock*/) {
    enum : std::uint8_t { mode1, mode2, pwm0, pwm1, pwm2, grppwm = 6, ledout = 8 };
    port.write_register(mode1, 0); // It starts asleep.
    port.write_register(mode2, 0);
    port.write_register(pwm0, levels.blue);
    port.write_register(pwm1, levels.green);
    port.write_register(pwm2, levels.red);
    port.write_register(grppwm, 0xff);
    port.write_register(ledout, 0xff); // Each output follows its own level and the group's.
}

} // namespace hd44780
