// [gpio]: a module whose parallel bus is on GPIO lines.

#include "base/strings.h"
#include "base/values.h"
#include "config/common_keys.h"
#include "hardware/bus/parallel_bus.h"
#include "hardware/gpio/gpio_pins.h"
#include "transports/transports.h"

namespace hd44780 {
namespace {

class GpioTransport final : public WiredTransport<GpioWiring> {
public:
    using WiredTransport::WiredTransport;

    Capabilities capabilities() const override { return {}; }
    std::vector<WantedLine> gpio_lines() const override { return wiring().lines(); }
    std::string gpio_chip() const override { return wiring().chip; }

    void write(TomlWriter& file, const HardwareConfig& config) const override {
        const GpioWiring& gpio = wiring();
        file.section("gpio");
        if (!gpio.chip.empty())
            file.text("chip", gpio.chip);
        file.line("rs", gpio.rs, "on a Raspberry Pi, BCM numbers");
        file.line("e", gpio.e);
        if (gpio.e2)
            file.line("e2", *gpio.e2);
        if (gpio.rw)
            file.line("rw", *gpio.rw, gpio.read ? "" : "held low");
        file.lines("data", gpio.data, gpio.data.size() == 4 ? "D4 to D7" : "D0 to D7");
        write_pacing(file, config.controller.pacing);
        if (gpio.timing != timing::safe)
            file.text("timing", gpio.timing.name,
                      gpio.timing == timing::slow ? "for long wires" : "");
    }

    Hardware open(const OpenRequest& request) const override {
        const BusShape shape{.bits = static_cast<int>(wiring().data.size()),
                             .readable = wiring().read};
        std::string chips;
        for (const GpioChipInfo* chip : chips_of(request.lines)) {
            if (!chips.empty())
                chips += " and ";
            chips += title_of(*chip);
        }
        auto pins = std::make_unique<GpioPins>(wiring(), request.lines);
        Hardware hardware;
        hardware.bus =
            std::make_unique<ParallelBus>(std::move(pins), shape, wiring().timing, request.clock);
        hardware.backlight = request.open_named_backlight();
        hardware.description = fmt::format("{}, {}", chips, describe_shape(shape));
        return hardware;
    }

    Advice advice(const HardwareConfig& config, ReadBack read_back) const override {
        Advice advice{.when_working = "; no other program uses its lines"};
        if (!config.backlight.is_named())
            advice.wiring.push_back(
                {"Backlight",
                 "none is configured, so the daemon cannot switch it. If a transistor switches it, "
                 "give its GPIO line as gpio under [backlight]. Otherwise, if it is dark, "
                 "check the wires to pins 15 and 16"});
        if (wiring().timing == timing::slow)
            return advice;
        if (read_back == ReadBack::differs)
            advice.signals.push_back(
                suggest_slow_timing("Since the module does not hold what is written"));
        else if (!wiring().read)
            advice.signals.push_back(suggest_slow_timing("If the screen shows garbage"));
        return advice;
    }

private:
    Advice::Note suggest_slow_timing(std::string_view reason) const {
        return {"Timing", fmt::format("it is \"{}\". {}, try timing = \"slow\" under [gpio], which "
                                      "helps with long wires and weak signals",
                                      wiring().timing.name, reason)};
    }
};

} // namespace

std::shared_ptr<const Transport> make_gpio_transport(GpioWiring wiring) {
    return std::make_shared<GpioTransport>(std::move(wiring));
}

std::shared_ptr<const Transport> read_gpio(const Setting& table, ControllerSettings& controller,
                                           LineReader& lines) {
    const Section section(table,
                          {"chip", "rs", "e", "e2", "data", "rw", "read", "pacing", "timing"});
    GpioWiring wiring;
    if (const auto timing = section.find("timing"))
        wiring.timing = timing->parse(
            [&] { return parse_row("the value", trim(timing->text()), timing::all); });
    if (const auto chip = section.find("chip"))
        wiring.chip = trim(chip->text());
    wiring.rs = lines.read(section.require("rs", "the GPIO line of the module's pin 4"));
    wiring.e = lines.read(section.require("e", "the GPIO line of the module's pin 6"));

    if (const auto e2 = find_second_enable(section, controller.geometry))
        wiring.e2 = lines.read(*e2);

    const Setting data = section.require("data", "the GPIO lines of D4-D7, or of D0-D7");
    for (const Setting& item : data.items())
        wiring.data.push_back(lines.read(item));
    if (wiring.data.size() != 4 && wiring.data.size() != 8)
        data.fail(
            fmt::format("must list 4 lines (D4-D7) or 8 (D0-D7), not {}", wiring.data.size()));

    controller.pacing = read_pacing(section);
    wiring.read = controller.pacing != Pacing::timed;
    if (wiring.read || section.find("rw"))
        wiring.rw = lines.read(section.require("rw", "read = true needs the module's R/W pin"));
    return make_gpio_transport(std::move(wiring));
}

} // namespace hd44780
