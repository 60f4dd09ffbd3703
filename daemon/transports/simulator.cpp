// [simulator]: a model of a module, behind the real parallel bus.

#include "config/common_keys.h"
#include "hardware/bus/parallel_bus.h"
#include "hardware/simulator/simulated_pins.h"
#include "transports/transports.h"

namespace hd44780 {
namespace {

struct SimulatorWiring {
    BusShape shape;
    int oscillator_khz = 270;
    bool operator==(const SimulatorWiring&) const = default;
};

class SimulatorTransport final : public WiredTransport<SimulatorWiring> {
public:
    using WiredTransport::WiredTransport;

    Capabilities capabilities() const override {
        return {.simulated = true, .light = {.switches = true, .dims = true, .colours = true}};
    }

    void write(TomlWriter& file, const HardwareConfig& config) const override {
        file.section("simulator");
        file.number("bits", wiring().shape.bits);
        file.number("oscillator_khz", wiring().oscillator_khz);
        write_pacing(file, config.controller.pacing);
    }

    std::unique_ptr<sim::Module> make_simulated_module(const ControllerSettings& settings,
                                                       Time now) const override {
        const sim::Model model{
            .geometry = settings.geometry,
            .bits = wiring().shape.bits,
            .khz = wiring().oscillator_khz,
            .family = sim::family_of(*settings.dialect),
        };
        return std::make_unique<sim::Module>(model, now);
    }

    Hardware open(const OpenRequest& request) const override {
        auto pins = std::make_unique<sim::SimulatedPins>(*request.simulated, request.clock);
        Hardware hardware;
        hardware.bus = std::make_unique<ParallelBus>(std::move(pins), wiring().shape, timing::safe,
                                                     request.clock);
        hardware.description = "simulator, " + describe_shape(wiring().shape);
        return hardware;
    }

    Advice advice(const HardwareConfig& /*config*/, ReadBack /*read_back*/) const override {
        return {};
    }
};

} // namespace

std::shared_ptr<const Transport> make_simulator_transport() {
    return std::make_shared<SimulatorTransport>(SimulatorWiring{});
}

std::shared_ptr<const Transport>
read_simulator(const Setting& table, ControllerSettings& controller, LineReader& /*lines*/) {
    const Section section(table, {"bits", "read", "pacing", "oscillator_khz"});
    SimulatorWiring wiring;
    if (const auto bits = section.find("bits"))
        wiring.shape.bits = bits->choice({"4", "8"}) == 0 ? 4 : 8;
    if (const auto khz = section.find("oscillator_khz"))
        wiring.oscillator_khz = khz->integer(50, 1000);
    controller.pacing = read_pacing(section);
    wiring.shape.readable = controller.pacing != Pacing::timed;
    return std::make_shared<SimulatorTransport>(wiring);
}

void simulate(HardwareConfig& hardware, std::optional<Geometry> size) {
    if (!hardware.transport || !hardware.simulated()) {
        hardware.transport = make_simulator_transport();
        hardware.controller.pacing = Pacing::timed;
        hardware.controller.dialect = &hd44780_dialect;
    }
    hardware.backlight = {};
    if (size)
        hardware.controller.geometry = *size;
}

} // namespace hd44780
