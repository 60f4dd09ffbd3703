// The ST7032, with I2C of its own, which makes its own contrast voltage.

#include "hardware/controller/controller.h"
#include "hardware/controller/instructions.h"

namespace hd44780 {
namespace {

constexpr Duration st7032_byte = 26300ns;

/// In the extended table the codes of CGRAM addresses mean contrast and power, so it is left at
/// once.
void send_extended(Controller& controller, std::initializer_list<int> instructions) {
    constexpr std::uint8_t extended_table = 0x01;
    controller.execute(controller.function_set(8) | extended_table);
    for (const int instruction : instructions)
        controller.force(static_cast<std::uint8_t>(instruction), st7032_byte);
    controller.execute(controller.function_set(8));
}

void set_st7032_contrast(Controller& controller) {
    const int level = (controller.contrast() * 63 + 50) / 100;
    const int booster = controller.settings().booster ? 0x04 : 0;
    constexpr int bias_and_oscillator = 0x14;
    constexpr int follower_on = 0x6c;
    send_extended(controller, {bias_and_oscillator, 0x70 | (level & 15),
                               0x50 | booster | level >> 4, follower_on});
}

void synchronise_st7032(Controller& controller, bool /*starting*/) {
    controller.execute(controller.function_set(8));
}

void set_st7032_modes(Controller& controller, bool starting) {
    set_st7032_contrast(controller);
    if (starting)
        controller.pause(200ms); // For the voltage to settle.
}

} // namespace

extern constexpr Dialect st7032_dialect{
    .name = "st7032",
    .has_own_i2c = true,
    .power_on = 50ms,
    .instruction = st7032_byte,
    .data = st7032_byte,
    .clear_or_home = 1080us,
    .synchronise = synchronise_st7032,
    .set_modes = set_st7032_modes,
    .set_contrast = set_st7032_contrast,
};

} // namespace hd44780
