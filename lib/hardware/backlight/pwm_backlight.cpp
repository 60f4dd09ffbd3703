#include "hardware/backlight/pwm_backlight.h"

#include "base/error.h"
#include "hardware/backlight/sysfs.h"

#include <unistd.h>

#include <utility>

namespace hd44780 {

// Dark is a duty of 0, or of the whole period: a disabled channel may rest at either level. For
// active_low the duty is inverted here, since not every driver can invert its output.
void PwmBacklight::set(int percent) {
    const std::string duty = std::to_string(backlight_level(percent, period_ns(), active_low_));
    const std::string channel = std::exchange(channel_, {});
    if (channel.empty()) {
        start(duty);
        return;
    }
    sysfs::write(channel + "/duty_cycle", duty);
    channel_ = channel;
}

void PwmBacklight::start(const std::string& duty) {
    const std::string chip = sysfs::find_device(class_folder_, wiring_.chip);
    const std::string channel = fmt::format("{}/pwm{}", chip, wiring_.channel);
    Time deadline = clock_.now();
    if (::access(channel.c_str(), F_OK) < 0) {
        sysfs::write(chip + "/export", std::to_string(wiring_.channel));
        deadline += 2s; // The new files are root's until udev has seen them.
    }
    for (;; clock_.wait(20ms)) {
        try {
            configure(channel, duty);
            channel_ = channel;
            return;
        } catch (const Error&) {
            if (clock_.now() >= deadline)
                throw;
        }
    }
}

// The kernel refuses any step that leaves a period of 0, or a duty above the period.
void PwmBacklight::configure(const std::string& channel, const std::string& duty) const {
    if (const std::int64_t period = sysfs::read_number(channel + "/period");
        period != period_ns()) {
        if (period != 0)
            sysfs::write(channel + "/duty_cycle", "0");
        sysfs::write(channel + "/period", std::to_string(period_ns()));
    }
    sysfs::write_if_possible(channel + "/polarity", "normal");
    sysfs::write(channel + "/duty_cycle", duty);
    sysfs::write(channel + "/enable", "1");
}

} // namespace hd44780
