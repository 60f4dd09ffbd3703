// The AiP31068, with I2C of its own and so no half bytes. Its makers' drivers give it the function
// set of a 4-bit bus, and an HD44780's times.

#include "hardware/controller/controller.h"
#include "hardware/controller/instructions.h"

namespace hd44780 {
namespace {

void synchronise_aip31068(Controller& controller, bool starting) {
    if (!starting)
        return;
    for (int count = 0; count < 2; ++count)
        controller.force(controller.function_set(4), 5ms);
}

void set_aip31068_modes(Controller& controller, bool /*starting*/) {
    controller.execute(controller.function_set(4));
}

} // namespace

extern constexpr Dialect aip31068_dialect{
    .name = "aip31068",
    .has_own_i2c = true,
    .power_on = 50ms,
    .instruction = execution::instruction,
    .data = execution::data,
    .clear_or_home = execution::clear_or_home,
    .synchronise = synchronise_aip31068,
    .set_modes = set_aip31068_modes,
};

} // namespace hd44780
