#include "hardware/backlight/class_backlight.h"

#include "hardware/backlight/sysfs.h"

namespace hd44780 {

void ClassBacklight::set(int percent) {
    const std::string folder = sysfs::find_device(class_folder_, name_);
    const std::int64_t full = sysfs::read_number(folder + "/max_brightness");
    sysfs::write(folder + "/brightness",
                 std::to_string(backlight_level(percent, full, active_low_)));
    sysfs::write_if_possible(folder + "/bl_power", "0"); // A backlight may start powered down.
}

} // namespace hd44780
