#include "config/wiring.h"

#include "base/strings.h"

namespace hd44780 {
namespace {

/// Reads GPIO lines, and refuses one that it has read before.
class LineReader {
public:
    LineId read(const Setting& setting) {
        const std::string text(trim(setting.text()));
        const bool number = text.find_first_not_of("+-.0123456789") == text.npos;
        LineId line = number ? LineId(static_cast<unsigned>(setting.integer(0, 65535))) : text;
        for (const auto& [earlier, key] : seen_) {
            if (earlier == line)
                setting.fail(fmt::format("line {} is used twice, here and in {}; give each its own",
                                         printable(text), key));
        }
        seen_.emplace_back(line, setting.key());
        return line;
    }

private:
    std::vector<std::pair<LineId, std::string>> seen_;
};

bool read_pacing(const Section& section, ControllerSettings& controller) {
    const auto read = section.find("read");
    const bool readable = read && read->boolean();
    const auto pacing = section.find("pacing");
    const bool polled = pacing && pacing->choice({"measured", "poll"}) == 1;
    controller.pacing = !readable ? Pacing::timed : polled ? Pacing::poll : Pacing::measured;
    return readable;
}

GpioWiring read_gpio(const Setting& table, ControllerSettings& controller, LineReader& lines) {
    const Section section(table, {"chip", "rs", "e", "e2", "data", "rw", "read", "pacing"});
    GpioWiring wiring;
    if (const auto chip = section.find("chip"))
        wiring.chip = trim(chip->text());
    wiring.rs = lines.read(section.require("rs", "the GPIO line of the module's pin 4"));
    wiring.e = lines.read(section.require("e", "the GPIO line of the module's pin 6"));

    if (controller.geometry.controllers() == 2)
        wiring.e2 = lines.read(section.require("e2", "a module of this size has two E pins"));
    else if (const auto e2 = section.find("e2"))
        e2->fail("only a module with two controllers, such as a 40x4, has it; check display.size");

    const Setting data = section.require("data", "the GPIO lines of D4-D7, or of D0-D7");
    for (const Setting& item : data.items())
        wiring.data.push_back(lines.read(item));
    if (wiring.data.size() != 4 && wiring.data.size() != 8)
        data.fail(
            fmt::format("must list 4 lines (D4-D7) or 8 (D0-D7), not {}", wiring.data.size()));

    wiring.read = read_pacing(section, controller);
    if (wiring.read || section.find("rw"))
        wiring.rw = lines.read(section.require("rw", "read = true needs the module's R/W pin"));
    return wiring;
}

SimulatorWiring read_simulator(const Setting& table, ControllerSettings& controller) {
    const Section section(table, {"bits", "read", "pacing", "oscillator_khz"});
    SimulatorWiring wiring;
    if (const auto bits = section.find("bits"))
        wiring.shape.bits = bits->choice({"4", "8"}) == 0 ? 4 : 8;
    if (const auto khz = section.find("oscillator_khz"))
        wiring.oscillator_khz = khz->integer(50, 1000);
    wiring.shape.readable = read_pacing(section, controller);
    return wiring;
}

std::string read_device_name(const Setting& setting) {
    // Its path in /sys/class will do too.
    const std::string text(trim(setting.text()));
    std::string name = text.substr(text.rfind('/') + 1);
    if (name.empty())
        setting.fail("must be the name of a device in /sys/class");
    return name;
}

std::optional<PwmWiring> read_pwm(const Section& section) {
    const auto chip = section.find("pwm");
    const auto channel = section.find("channel");
    const auto frequency = section.find("frequency_hz");
    if (!chip && (channel || frequency))
        (channel ? channel : frequency)->fail("applies only to pwm, which is not given");
    if (!chip)
        return std::nullopt;
    PwmWiring wiring{read_device_name(*chip)};
    if (wiring.chip.find_first_not_of("0123456789") == wiring.chip.npos)
        wiring.chip.insert(0, "pwmchip");
    if (channel)
        wiring.channel = channel->integer(0, 1023);
    if (frequency)
        wiring.frequency_hz = frequency->integer(1, 1'000'000);
    return wiring;
}

BacklightWiring read_backlight(const Setting& table, LineReader& lines) {
    const Section section(
        table, {"gpio", "pwm", "led", "device", "channel", "frequency_hz", "active_low"});
    section.one_of({"gpio", "pwm", "led", "device"});
    BacklightWiring wiring;
    wiring.pwm = read_pwm(section);
    if (const auto led = section.find("led"))
        wiring.led = read_device_name(*led);
    if (const auto device = section.find("device"))
        wiring.device = read_device_name(*device);
    if (const auto gpio = section.find("gpio"))
        wiring.gpio = lines.read(*gpio);
    if (const auto active_low = section.find("active_low"))
        wiring.active_low = active_low->boolean();
    return wiring;
}

} // namespace

void read_wiring(const Setting& file, const Section& sections, HardwareConfig& hardware) {
    const auto gpio = sections.find("gpio");
    const auto simulator = sections.find("simulator");
    LineReader lines;
    sections.one_of({"gpio", "simulator"});
    if (gpio)
        hardware.wiring = read_gpio(*gpio, hardware.controller, lines);
    else if (simulator)
        hardware.wiring = read_simulator(*simulator, hardware.controller);
    else
        file.fail("nothing says how the module is connected; add [gpio] or [simulator]");
    if (const auto backlight = sections.find("backlight"))
        hardware.backlight = read_backlight(*backlight, lines);
}

} // namespace hd44780
