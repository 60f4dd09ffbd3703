// The unnamed chip on version 2.0 of DFRobot's RGB module.

#include "hardware/backlight/chip_backlight.h"

namespace hd44780 {

void show_on_dfrobot_2d(I2cPort& port, Colour levels, bool /*first*/, Clock& /*clock*/) {
    port.write_register(1, levels.red);
    port.write_register(2, levels.green);
    port.write_register(3, levels.blue);
}

} // namespace hd44780
