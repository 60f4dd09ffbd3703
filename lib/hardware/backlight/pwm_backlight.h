#pragma once

#include "base/clock.h"
#include "hardware/backlight/backlight.h"

#include <string>

namespace hd44780 {

struct PwmWiring {
    std::string chip; ///< "pwmchip0", or the name of its device, which survives kernel upgrades.
    int channel = 0;
    int frequency_hz = 1000;
    bool operator==(const PwmWiring&) const = default;
};

/// A channel of a kernel PWM. It is set up at the first change, and again after a failure.
class PwmBacklight final : public Backlight {
public:
    PwmBacklight(std::string class_folder, PwmWiring wiring, bool active_low, Clock& clock)
        : class_folder_(std::move(class_folder)), wiring_(std::move(wiring)),
          active_low_(active_low), clock_(clock) {}
    void set(int percent) override;

private:
    std::int64_t period_ns() const { return 1'000'000'000 / wiring_.frequency_hz; }
    void start(const std::string& duty);
    void configure(const std::string& channel, const std::string& duty) const;

    std::string class_folder_;
    PwmWiring wiring_;
    bool active_low_;
    Clock& clock_;
    std::string channel_; ///< Its folder, once it runs.
};

} // namespace hd44780
