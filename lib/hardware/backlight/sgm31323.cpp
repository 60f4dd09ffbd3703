// The SGM31323, on version 5 of Grove's RGB module.

#include "base/error.h"
#include "hardware/backlight/chip_backlight.h"

namespace hd44780 {

void show_on_sgm31323(I2cPort& port, Colour levels, bool first, Clock& clock) {
    enum : std::uint8_t { control = 0, channels = 4, first_current = 6 };
    if (first) {
        try {
            port.write_register(control, 0x07);
        } catch (const Error&) {
            // The reset may go unacknowledged. A chip that is absent shows at the next write.
        }
        clock.wait(200us);
    }
    constexpr int full_current = 192;
    std::uint8_t lit = 0;
    std::uint8_t channel = 0;
    for (const int level : {levels.red, levels.green, levels.blue}) {
        port.write_register(first_current + channel,
                            static_cast<std::uint8_t>((level * full_current + 254) / 255));
        if (level > 0) // A current of zero may still glow.
            lit |= 1 << 2 * channel;
        ++channel;
    }
    port.write_register(channels, lit);
}

} // namespace hd44780
