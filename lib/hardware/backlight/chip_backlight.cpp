#include "hardware/backlight/chip_backlight.h"

namespace hd44780 {

const std::vector<LightChip>& light_chips() {
    static const std::vector<LightChip> chips{
        {"pca9633", {0x62, 0x60}, true, show_on_pca9633},
        {"sgm31323", {0x30}, true, show_on_sgm31323},
        {"sn3193", {0x6b}, false, show_on_sn3193},
        {"dfrobot-2d", {0x2d}, true, show_on_dfrobot_2d},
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
