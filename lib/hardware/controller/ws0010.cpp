// The WS0010 of Winstar's and Raystar's OLEDs. Its sheet gives no time but that of Clear, so the
// others are an HD44780's.

#include "hardware/controller/controller.h"
#include "hardware/controller/instructions.h"

namespace hd44780 {
namespace {

// After five zeros the next nibble is a low half, whatever went before. Hitachi's 3, 3, 3, 2 is no
// use: early chips never leave four bits, and 03 is not return home here.
void synchronise_ws0010(Controller& controller, bool /*starting*/) {
    for (int zeros = 0; zeros < 5; ++zeros)
        controller.force(0, execution::blind_step);
    if (controller.bits() == 4) // It completes return home; or in 8-bit mode it chooses four.
        return controller.force(controller.function_set(4), execution::clear_or_home);
    // On eight wires, only noise can have chosen four. There these are 08 and 33.
    controller.force(instruction::set_ddram_address(0), execution::blind_step);
    controller.force(controller.function_set(8), execution::blind_step);
    controller.force(controller.function_set(8), execution::blind_step);
}

void set_ws0010_modes(Controller& controller, bool starting) {
    constexpr std::uint8_t text_with_supply_on = 0x17;
    constexpr std::uint8_t russian_font = 0x02;
    const std::uint8_t function_set = controller.function_set(controller.bits()) |
                                      (controller.settings().russian_font ? russian_font : 0);
    controller.execute(function_set);
    if (starting) { // Its sheet wants the font chosen with the display off.
        controller.execute(instruction::display_control(false, false, false));
        controller.execute(function_set);
    }
    controller.execute(text_with_supply_on);
}

} // namespace

constexpr Dialect ws0010_dialect{"ws0010", 500ms, execution::instruction, execution::data,
                                 6200us,   64,    synchronise_ws0010,     set_ws0010_modes};

} // namespace hd44780
