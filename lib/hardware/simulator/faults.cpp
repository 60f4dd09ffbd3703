// What can go wrong with a simulated module.

#include "hardware/simulator/module.h"

#include <random>

namespace hd44780::sim {

void Module::glitch(int after_strobes, Time now) {
    strobes_to_glitch_ = after_strobes;
    if (after_strobes == 0)
        transfer(units_[0], now);
}

void Module::power_on(Time now) {
    for (Unit& unit : units_) {
        unit = Unit{};
        unit.chip = Chip(model_.family);
        unit.cold_function_sets = model_.family == Family::hd44780 ? 2 : 0;
        unit.busy_until = now + (unit.chip.is_oled() ? 500ms : 40ms);
    }
}

void Module::scramble(unsigned seed) {
    std::mt19937 random(seed);
    const auto byte = [&] { return static_cast<std::uint8_t>(random()); };
    for (Unit& unit : units_) {
        Chip& state = unit.chip;
        std::ranges::generate(state.ddram, byte);
        std::ranges::generate(state.cgram, byte);
        for (bool* flag :
             {&state.eight_bit, &state.two_lines, &state.tall_font, &state.display, &state.cursor,
              &state.blink, &state.increment, &state.shift_on_entry, &state.in_cgram, &unit.half})
            *flag = byte() % 2 == 0;
        state.shift = byte() % 80;
        state.address = byte() % 64;
        unit.half = unit.half && !state.eight_bit;
        unit.zeros = 0;
        if (state.is_oled()) {
            state.graphics = byte() % 2 == 0;
            state.supply = byte() % 2 == 0;
            state.font = byte() % 4;
        }
        if (state.family == Family::st7032) {
            for (bool* flag : {&state.extended, &state.in_icons, &state.follower, &state.booster})
                *flag = byte() % 2 == 0;
            state.contrast = byte() % 64;
        }
        unit.half_was_early = false;
        unit.upper_nibble = byte() % 2 == 0 ? 0 : byte() & 0xf0; // 0 makes the slow instructions.
    }
}

void Module::plug(Time now) {
    unplugged_ = false;
    levels_ &= ~(pin::e | pin::e2);
    power_on(now);
}

void Module::short_pins(Levels low, Levels high) {
    stuck_low_ = low;
    stuck_high_ = high;
}

} // namespace hd44780::sim
