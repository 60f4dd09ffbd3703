#include "module/opener.h"

#include "hardware/backlight/gpio_backlight.h"
#include "module/light_helper.h"

namespace hd44780 {

ModuleOpener::ModuleOpener(HardwareConfig config, Clock& clock,
                           std::function<void(unsigned)> on_plate_keys)
    : config_(std::move(config)), clock_(clock), on_plate_keys_(std::move(on_plate_keys)),
      simulated_(config_.transport->make_simulated_module(config_.controller, clock.now())) {}

Hardware ModuleOpener::open(int backlight) {
    const std::vector<WantedLine> wanted = config_.gpio_lines();
    const std::string usual_chip = config_.transport->gpio_chip();
    const GpioChips chips = wanted.empty() ? GpioChips({}) : GpioChips::scan(usual_chip);
    // Every obstacle is found before any pin moves.
    const std::vector<FoundLine> lines = chips.locate_free(usual_chip, wanted);
    return config_.transport->open({
        .config = config_,
        .clock = clock_,
        .lines = lines,
        .backlight = backlight,
        .open_named_backlight = [&] { return open_named_backlight(lines, backlight); },
        .on_keys = on_plate_keys_,
        .simulated = simulated_.get(),
    });
}

std::unique_ptr<Backlight> ModuleOpener::open_named_backlight(std::span<const FoundLine> lines,
                                                              int percent) const {
    const BacklightWiring& light = config_.backlight;
    if (light.gpio)
        return std::make_unique<GpioBacklight>(lines.back(), light.is_active_low(), percent);
    const std::optional<I2cPlace> i2c = config_.transport->capabilities().i2c;
    if (light.chip != nullptr && i2c) {
        const std::string advice = fmt::format(
            "the backlight's {} should be there; some modules have another chip, or none",
            light.chip->name);
        auto port = std::make_unique<I2cDevice>(i2c->bus, light.address, advice);
        return std::make_unique<ChipBacklight>(*light.chip, std::move(port), clock_);
    }
    return sysfs_backlight(light, clock_);
}

} // namespace hd44780
