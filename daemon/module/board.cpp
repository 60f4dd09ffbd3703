#include "module/board.h"

#include "backlight/backpack_backlight.h"
#include "backlight/class_backlight.h"
#include "backlight/gpio_backlight.h"
#include "base/strings.h"
#include "bus/parallel_bus.h"
#include "simulator/simulated_pins.h"

#include <fmt/core.h>

namespace hd44780 {
namespace {

std::string describe(BusShape shape) {
    return fmt::format("{}-bit bus, {}", shape.bits, shape.readable ? "with reads" : "write-only");
}

} // namespace

Board::Board(HardwareConfig config, Clock& clock) : config_(std::move(config)), clock_(clock) {
    if (const auto* wiring = std::get_if<SimulatorWiring>(&config_.wiring))
        simulated_ = std::make_unique<sim::Module>(
            sim::Model{config_.controller.geometry, wiring->shape.bits, wiring->oscillator_khz},
            clock.now());
}

Hardware Board::open(int backlight) {
    return std::visit([&](const auto& wiring) { return connect(wiring, backlight); },
                      config_.wiring);
}

std::unique_ptr<Backlight> Board::named_backlight(const GpioChipInfo* chip, int percent) const {
    const BacklightWiring& lamp = config_.backlight;
    if (lamp.gpio)
        return std::make_unique<GpioBacklight>(
            chip != nullptr ? *chip : find_gpio_chip("", {{"backlight", *lamp.gpio}}), *lamp.gpio,
            lamp.active_low, percent);
    if (lamp.pwm)
        return std::make_unique<PwmBacklight>("/sys/class/pwm", *lamp.pwm, lamp.active_low, clock_);
    if (lamp.led)
        return std::make_unique<ClassBacklight>("/sys/class/leds", *lamp.led, lamp.active_low);
    if (lamp.device)
        return std::make_unique<ClassBacklight>("/sys/class/backlight", *lamp.device,
                                                lamp.active_low);
    return nullptr;
}

Hardware Board::connect(const SimulatorWiring& wiring, int /*backlight*/) {
    auto pins = std::make_unique<sim::SimulatedPins>(*simulated_, clock_);
    return {std::make_unique<ParallelBus>(std::move(pins), wiring.shape, clock_), nullptr,
            "simulator, " + describe(wiring.shape)};
}

Hardware Board::connect(const GpioWiring& wiring, int backlight) {
    const BacklightWiring& lamp = config_.backlight;
    std::vector<WantedLine> lines = wiring.lines();
    if (lamp.gpio)
        lines.push_back({"backlight", *lamp.gpio});
    const GpioChipInfo chip = find_gpio_chip(wiring.chip, lines);
    locate_free_lines(chip, lines); // Find every obstacle before any pin moves.

    const BusShape shape{static_cast<int>(wiring.data.size()), wiring.read};
    Hardware hardware;
    hardware.bus =
        std::make_unique<ParallelBus>(std::make_unique<GpioPins>(chip, wiring), shape, clock_);
    hardware.backlight = named_backlight(&chip, backlight);
    hardware.description =
        fmt::format("{} ({}), {}", printable(chip.path), printable(chip.label), describe(shape));
    return hardware;
}

Hardware Board::connect(const BackpackWiring& wiring, int backlight) {
    auto port = std::make_unique<I2cDevice>(wiring.bus, wiring.address);
    Hardware hardware{
        nullptr, named_backlight(nullptr, backlight),
        fmt::format("the backpack at {}, {}", port->name(), describe({4, wiring.read}))};
    // Where something else dims the light, the backpack's own switch stays on.
    const bool active_low = config_.backlight.active_low;
    const bool high = hardware.backlight || backlight_level(backlight, 1, active_low) != 0;
    auto bus = std::make_unique<BackpackBus>(std::move(port), wiring, high, clock_);
    if (!hardware.backlight && wiring.pins.backlight)
        hardware.backlight = std::make_unique<BackpackBacklight>(*bus, active_low);
    hardware.bus = std::move(bus);
    return hardware;
}

} // namespace hd44780
