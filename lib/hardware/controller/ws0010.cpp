// The WS0010 of Winstar's and Raystar's OLEDs. Its sheet gives no time but that of Clear, so the
// others are an HD44780's.

#include "hardware/controller/controller.h"
#include "hardware/controller/instructions.h"

#include <array>

namespace hd44780 {
namespace {

constexpr std::array ws0010_fonts{
    FontTable{.rom = "A00", .number = 0},
    FontTable{.rom = "cyrillic", .number = 2, .question = "Will it mostly show Russian?"},
};

// After five zeros the next nibble is a low half, whatever went before. Hitachi's 3, 3, 3, 2 is no
// use: early chips never leave four bits, and 03 is not return home here.
void synchronise_ws0010(Controller& controller, bool /*starting*/) {
    for (int zeros = 0; zeros < 5; ++zeros)
        controller.force(0, execution::blind_step);
    if (controller.bits() == 4) {
        // It completes return home; or in 8-bit mode it chooses four.
        controller.force(controller.function_set(4), execution::clear_or_home);
        return;
    }
    // On eight wires, only noise can have chosen four. There these are 08 and 33.
    controller.force(instruction::set_ddram_address(0), execution::blind_step);
    controller.force(controller.function_set(8), execution::blind_step);
    controller.force(controller.function_set(8), execution::blind_step);
}

void set_ws0010_modes(Controller& controller, bool starting) {
    constexpr std::uint8_t text_with_supply_on = 0x17;
    const std::uint8_t function_set =
        controller.function_set(controller.bits()) | controller.settings().font;
    controller.execute(function_set);
    if (starting) { // Its sheet wants the font chosen with the display off.
        controller.execute(instruction::display_control);
        controller.execute(function_set);
    }
    controller.execute(text_with_supply_on);
}

} // namespace

extern constexpr Dialect ws0010_dialect{
    .name = "ws0010",
    .remark = "an OLED",
    .question = "Is it an OLED, with letters that glow and no backlight?",
    .lcdd_models = "winstar_oled weh00xxyya",
    .is_oled = true,
    .fonts = ws0010_fonts,
    .fonts_advice = "for a WS0010 this must be A00 or cyrillic: its Japanese or its Russian font",
    .power_on = 500ms,
    .instruction = execution::instruction,
    .data = execution::data,
    .clear_or_home = 6200us,
    .line_length = 64,
    .synchronise = synchronise_ws0010,
    .set_modes = set_ws0010_modes,
};

} // namespace hd44780
