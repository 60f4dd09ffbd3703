#include "config/config.h"

#include "hardware/simulator/module.h"

#include <algorithm>

namespace hd44780 {
namespace {

bool is_flaw(const Objection& objection, const HardwareConfig& hardware) {
    if (objection.harm == Harm::stops_hardware)
        return !hardware.simulated();
    return objection.harm == Harm::stops_anywhere;
}

} // namespace

std::unique_ptr<sim::Module>
Transport::make_simulated_module(const ControllerSettings& /*settings*/, Time /*now*/) const {
    return nullptr;
}

std::string describe_shape(BusShape shape) {
    return fmt::format("{}-bit bus, {}", shape.bits, shape.readable ? "with reads" : "write-only");
}

std::vector<WantedLine> HardwareConfig::gpio_lines() const {
    std::vector<WantedLine> lines = transport->gpio_lines();
    if (backlight.gpio && !simulated())
        lines.push_back({.role = "backlight", .id = *backlight.gpio, .on_module = false});
    return lines;
}

std::vector<WantedLine> HardwareConfig::all_lines() const {
    std::vector<WantedLine> lines = gpio_lines();
    if (!simulated())
        std::ranges::move(keys.lines(), std::back_inserter(lines));
    return lines;
}

LightAbilities HardwareConfig::light() const {
    if (simulated() || !backlight.is_named()) {
        LightAbilities abilities = transport->capabilities().light;
        abilities.is_oled = controller.dialect->is_oled;
        return abilities;
    }
    return {
        .switches = true,
        .dims = !backlight.gpio,
        .colours = backlight.chip != nullptr && backlight.chip->colours,
        .is_oled = controller.dialect->is_oled,
    };
}

bool HardwareConfig::operator==(const HardwareConfig& other) const {
    return controller == other.controller && transport->equals(*other.transport) &&
           backlight == other.backlight && keys == other.keys && input == other.input;
}

std::vector<std::string> Config::flaws() const {
    std::vector<std::string> texts;
    for (const Objection& objection : objections) {
        if (is_flaw(objection, hardware))
            texts.push_back(objection.text);
    }
    return texts;
}

std::vector<std::string> Config::doubts() const {
    std::vector<std::string> texts;
    for (const Objection& objection : objections) {
        if (!is_flaw(objection, hardware))
            texts.push_back(objection.text);
    }
    return texts;
}

void Config::require_no_flaw() const {
    if (const std::vector<std::string> all = flaws(); !all.empty())
        throw Error(ErrorCode::config, "{}", all.front());
}

} // namespace hd44780
