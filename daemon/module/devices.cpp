#include "module/devices.h"

#include <algorithm>

namespace hd44780 {
namespace {

std::vector<std::string> gpio_devices_of(const HardwareConfig& config) {
    const std::vector<WantedLine> wanted = config.all_lines();
    if (wanted.empty())
        return {};
    try {
        const std::string usual_chip = config.transport->gpio_chip();
        const GpioChips chips = GpioChips::scan(usual_chip);
        std::vector<FoundLine> lines = chips.locate(usual_chip, wanted);
        if (!usual_chip.empty())
            lines.push_back({.chip = chips.default_chip(usual_chip, wanted)});
        std::vector<std::string> devices;
        for (const GpioChipInfo* chip : chips_of(lines))
            devices.push_back(chip->path);
        return devices;
    } catch (const Error&) {
        return find_paths("/dev/gpiochip*");
    }
}

} // namespace

std::vector<std::string> devices_of(const HardwareConfig& config) {
    std::vector<std::string> devices = gpio_devices_of(config);
    std::ranges::move(config.transport->device_files(), std::back_inserter(devices));
    if (config.input.devices.empty())
        return devices;
    const std::vector<InputDeviceInfo> inputs = list_input_devices();
    for (const std::string& wanted : config.input.devices) {
        for (const InputDeviceInfo& input : match_input_devices(inputs, wanted))
            devices.push_back(input.path);
    }
    return devices;
}

} // namespace hd44780
