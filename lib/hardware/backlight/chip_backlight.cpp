#include "hardware/backlight/chip_backlight.h"

namespace hd44780 {

// Each is in a file of its own.
LightChip::Show show_on_pca9633, show_on_sgm31323, show_on_sn3193, show_on_dfrobot_2d;

const std::vector<LightChip>& light_chips() {
    static const std::vector<LightChip> chips{
        {.name = "pca9633", .addresses = {0x62, 0x60}, .colours = true, .show = show_on_pca9633},
        {.name = "sgm31323", .addresses = {0x30}, .colours = true, .show = show_on_sgm31323},
        {.name = "sn3193", .addresses = {0x6b}, .colours = false, .show = show_on_sn3193},
        {.name = "dfrobot-2d", .addresses = {0x2d}, .colours = true, .show = show_on_dfrobot_2d},
    };
    return chips;
}

void ChipBacklight::set(int percent) {
    const auto dimmed = [&](int full) {
        return static_cast<std::uint8_t>(full == 0 ? 0 : backlight_level(percent, full, false));
    };
    chip_.show(*port_, {dimmed(colour_.red), dimmed(colour_.green), dimmed(colour_.blue)}, first_,
               clock_);
    first_ = false;
}

} // namespace hd44780
