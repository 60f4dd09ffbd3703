// The HD44780 and its clones.

#include "hardware/controller/controller.h"
#include "hardware/controller/instructions.h"

namespace hd44780 {
namespace {

// The datasheet's 3, 3, 3, 2 would pair up on a healthy 4-bit bus as 0x33, which selects one-line
// mode and blanks half the glass until the next function set. With an 8 before each, a controller
// that is in step sees only address sets (0x83, 0x82). One that is half a byte out sees 0x38, and
// from then on, like one in 8-bit mode, sees the datasheet's sequence with address sets between.
void synchronise_hd44780(Controller& controller, bool starting) {
    const auto step = [&](int bits, Duration wait) {
        if (controller.bits() == 4 && !starting)
            controller.force(instruction::set_ddram_address(0), execution::blind_step);
        controller.force(controller.function_set(bits), wait);
    };
    // The first of these may complete half a byte into any instruction, return home included.
    step(8, 4100us);
    step(8, execution::blind_step);
    step(8, execution::blind_step);
    if (controller.bits() == 4 || !starting)
        step(controller.bits(), execution::blind_step);
}

void set_hd44780_modes(Controller& controller, bool /*starting*/) {
    controller.execute(controller.function_set(controller.bits()));
}

} // namespace

constexpr Dialect hd44780_dialect{
    .name = "hd44780",
    .lcdd_models = "default standard",
    .has_contrast_knob = true,
    .power_on = 50ms,
    .instruction = execution::instruction,
    .data = execution::data,
    .clear_or_home = execution::clear_or_home,
    .synchronise = synchronise_hd44780,
    .set_modes = set_hd44780_modes,
};

} // namespace hd44780
