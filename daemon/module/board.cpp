#include "module/board.h"

#include "base/strings.h"
#include "hardware/backlight/backpack_backlight.h"
#include "hardware/backlight/gpio_backlight.h"
#include "hardware/bus/parallel_bus.h"
#include "hardware/i2c/native_i2c_bus.h"
#include "hardware/simulator/simulated_pins.h"
#include "module/light_helper.h"

#include <set>

namespace hd44780 {
namespace {

std::string describe(BusShape shape) {
    return fmt::format("{}-bit bus, {}", shape.bits, shape.readable ? "with reads" : "write-only");
}

std::set<const GpioChipInfo*> chips_of(std::span<const FoundLine> lines) {
    std::set<const GpioChipInfo*> chips;
    for (const FoundLine& line : lines)
        chips.insert(line.chip);
    return chips;
}

} // namespace

Board::Board(HardwareConfig config, Clock& clock, std::function<void(unsigned)> on_plate_keys)
    : config_(std::move(config)), clock_(clock), on_plate_keys_(std::move(on_plate_keys)) {
    if (const auto* wiring = std::get_if<SimulatorWiring>(&config_.wiring))
        simulated_ = std::make_unique<sim::Module>(
            sim::Model{config_.controller.geometry, wiring->shape.bits, wiring->oscillator_khz, 0,
                       0ns, false,
                       config_.controller.dialect->name == "ws0010" ? sim::Family::ws0010
                                                                    : sim::Family::hd44780},
            clock.now());
}

Hardware Board::open(int backlight) {
    const std::vector<WantedLine> wanted = config_.gpio_lines();
    const GpioChips chips = wanted.empty() ? GpioChips({}) : GpioChips::scan(config_.gpio_chip());
    // Every obstacle is found before any pin moves.
    const std::vector<FoundLine> lines = chips.locate_free(config_.gpio_chip(), wanted);
    return std::visit([&](const auto& wiring) { return connect(wiring, lines, backlight); },
                      config_.wiring);
}

std::unique_ptr<Backlight> Board::named_backlight(Lines lines, int percent) const {
    const BacklightWiring& lamp = config_.backlight;
    if (lamp.gpio)
        return std::make_unique<GpioBacklight>(lines.back(), lamp.active_low, percent);
    if (const auto* i2c = std::get_if<BackpackWiring>(&config_.wiring);
        i2c != nullptr && lamp.chip != nullptr) {
        auto port = std::make_unique<I2cDevice>(
            i2c->bus, lamp.address,
            fmt::format(
                "the backlight's {} should be there; some modules have another chip, or none",
                lamp.chip->name));
        return std::make_unique<ChipBacklight>(*lamp.chip, std::move(port), clock_);
    }
    return sysfs_backlight(lamp, clock_);
}

Hardware Board::connect(const SimulatorWiring& wiring, Lines /*lines*/, int /*backlight*/) {
    auto pins = std::make_unique<sim::SimulatedPins>(*simulated_, clock_);
    return {std::make_unique<ParallelBus>(std::move(pins), wiring.shape, timing::safe, clock_),
            nullptr, "simulator, " + describe(wiring.shape)};
}

Hardware Board::connect(const GpioWiring& wiring, Lines lines, int backlight) {
    const BusShape shape{static_cast<int>(wiring.data.size()), wiring.read};
    std::string chips;
    for (const GpioChipInfo* chip : chips_of(lines))
        chips += (chips.empty() ? "" : " and ") + title_of(*chip);
    return {std::make_unique<ParallelBus>(std::make_unique<GpioPins>(wiring, lines), shape,
                                          wiring.timing, clock_),
            named_backlight(lines, backlight), fmt::format("{}, {}", chips, describe(shape))};
}

Hardware Board::connect(const BackpackWiring& wiring, Lines lines, int backlight) {
    auto port = std::make_unique<I2cDevice>(wiring.bus, wiring.address,
                                            std::string(wiring.board->addresses));
    if (wiring.board->expander == nullptr) {
        std::string description =
            fmt::format("the {} at {}, write-only", wiring.board->name, port->name());
        return {std::make_unique<NativeI2cBus>(std::move(port), wiring.speed_khz, clock_),
                named_backlight(lines, backlight), std::move(description)};
    }
    Hardware hardware{
        nullptr, named_backlight(lines, backlight),
        fmt::format("the backpack at {}, {}", port->name(), describe({4, wiring.read}))};
    // Where something else dims the light, the backpack's own switch stays on. Then
    // backlight.active_low may be meant for either of them, so ask the backpack.
    const bool active_low = wiring.active_low.value_or(config_.backlight.active_low);
    const bool high = backlight_level(hardware.backlight ? 100 : backlight, 1, active_low) != 0;
    const bool unsure = hardware.backlight && active_low && !wiring.active_low;
    const LightPin light = unsure ? LightPin::high_if_pulled_down
                           : high ? LightPin::high
                                  : LightPin::low;
    auto bus = std::make_unique<BackpackBus>(std::move(port), wiring, light, clock_);
    if (!config_.keys.plate.empty())
        bus->poll_keys(on_plate_keys_);
    bus->expander().set_red_and_green(high, high);
    if (!hardware.backlight && wiring.pins.backlight)
        hardware.backlight = std::make_unique<BackpackBacklight>(*bus, active_low);
    hardware.bus = std::move(bus);
    return hardware;
}

std::unique_ptr<KeyLines> open_key_lines(const HardwareConfig& config) {
    const std::size_t first = config.gpio_lines().size();
    if (config.all_lines().size() == first)
        return nullptr;
    const GpioChips chips = GpioChips::scan(config.gpio_chip());
    const std::vector<FoundLine> lines =
        chips.locate_free(config.gpio_chip(), config.all_lines(), first);
    return std::make_unique<KeyLines>(std::span(lines).subspan(first));
}

std::vector<std::string> devices_of(const HardwareConfig& config) {
    std::vector<std::string> devices;
    if (const std::vector<WantedLine> wanted = config.all_lines(); !wanted.empty()) {
        try {
            const GpioChips chips = GpioChips::scan(config.gpio_chip());
            std::vector<FoundLine> lines = chips.locate(config.gpio_chip(), wanted);
            if (!config.gpio_chip().empty())
                lines.push_back({chips.default_chip(config.gpio_chip(), wanted)});
            for (const GpioChipInfo* chip : chips_of(lines))
                devices.push_back(chip->path);
        } catch (const Error&) {
            devices = find_paths("/dev/gpiochip*");
        }
    }
    if (const auto* backpack = std::get_if<BackpackWiring>(&config.wiring))
        devices.push_back(i2c_bus_path(backpack->bus));
    return devices;
}

} // namespace hd44780
