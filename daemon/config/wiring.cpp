#include "config/wiring.h"

#include "base/strings.h"
#include "base/values.h"

#include <bitset>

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

std::optional<Setting> find_second_enable(const Section& section, const Geometry& geometry) {
    if (geometry.controllers() == 2)
        return section.require("e2", "a module of this size has two E pins");
    if (const auto e2 = section.find("e2"))
        e2->fail("only a module with two controllers, such as a 40x4, has it; check display.size");
    return std::nullopt;
}

BusTiming read_timing(const Setting& setting) {
    std::vector<std::string_view> names(timing::all.size());
    std::ranges::transform(timing::all, names.begin(), &BusTiming::name);
    return timing::all.at(setting.choice(names));
}

GpioWiring read_gpio(const Setting& table, ControllerSettings& controller, LineReader& lines) {
    const Section section(table,
                          {"chip", "rs", "e", "e2", "data", "rw", "read", "pacing", "timing"});
    GpioWiring wiring;
    if (const auto timing = section.find("timing"))
        wiring.timing = read_timing(*timing);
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

    wiring.read = read_pacing(section, controller);
    if (wiring.read || section.find("rw"))
        wiring.rw = lines.read(section.require("rw", "read = true needs the module's R/W pin"));
    return wiring;
}

/// R/W and the backlight get their usual pins only if nothing else has taken them.
BackpackPins read_backpack_pins(const Setting& table, const Section& section,
                                const Geometry& geometry) {
    BackpackPins pins;
    std::bitset<8> taken;
    const auto claim = [&](const std::optional<Setting>& setting, int usual) {
        const int pin = setting ? setting->integer(0, 7) : usual;
        if (taken[pin])
            setting.value_or(table).fail(
                fmt::format("P{} is used twice; give each signal its own pin", pin));
        taken.set(pin);
        return pin;
    };
    pins.rs = claim(section.find("rs"), pins.rs);
    pins.e = claim(section.find("e"), pins.e);
    if (const auto e2 = find_second_enable(section, geometry))
        pins.e2 = claim(e2, 0);
    const auto data = section.find("data");
    if (data && data->items().size() != pins.data.size())
        data->fail("must list the 4 pins of D4-D7");
    for (std::size_t i = 0; i < pins.data.size(); ++i)
        pins.data[i] = claim(data ? std::optional(data->items()[i]) : std::nullopt, pins.data[i]);
    for (const bool given : {true, false}) {
        for (const auto& [key, pin] : {std::pair{"rw", &pins.rw}, {"backlight", &pins.backlight}}) {
            const auto setting = section.find(key);
            if (setting.has_value() == given)
                *pin = given || !taken[**pin] ? std::optional(claim(setting, **pin)) : std::nullopt;
        }
    }
    return pins;
}

/// As i2cdetect, datasheets and assemblers spell it: 0x3f, 3F, 3Fh or $3f. Digits alone are
/// decimal.
int read_address(const Setting& setting) {
    std::string text = lowercase(trim(setting.text()));
    const std::string typed = quote(trim(setting.text()));
    const bool decimal = text.find_first_not_of("0123456789") == text.npos;
    if (!decimal && !text.starts_with("0x") && !(text.starts_with("0b") && text.size() > 4) &&
        text.find('.') == text.npos) {
        std::erase_if(text, [](char sign) { return sign == '$' || sign == 'h'; });
        text.insert(0, "0x");
    }
    int address = 0;
    try {
        address = parse_integer("", text, 0, 0xffff);
    } catch (const Error&) {
        setting.fail(fmt::format("must be an I2C address such as 0x27, not {}", typed));
    }
    // i2cdetect prints hexadecimal without saying so, and in decimal these are no PCF8574's.
    if (address >= 20 && address <= 27)
        setting.fail(fmt::format("no backpack is at {0}; write 0x{0}", address));
    if (address > 0x77 && address / 2 <= 0x77)
        setting.fail(fmt::format("{:#04x} is a datasheet's 8-bit form of an address; write {:#04x}",
                                 address, address / 2));
    if (address < 0x08 || address > 0x77)
        setting.fail(fmt::format("must be from 0x08 to 0x77, not {:#04x}", address));
    return address;
}

BackpackWiring read_i2c(const Setting& table, const Geometry& geometry) {
    const Section section(table, {"bus", "address", "read", "speed_khz", "rs", "rw", "e", "e2",
                                  "backlight", "data", "active_low"});
    BackpackWiring wiring;
    if (const auto bus = section.find("bus"))
        wiring.bus = bus->integer(0, 1023);
    if (const auto address = section.find("address"))
        wiring.address = read_address(*address);
    if (const auto active_low = section.find("active_low"))
        wiring.active_low = active_low->boolean();
    if (const auto speed = section.find("speed_khz"))
        wiring.speed_khz = speed->integer(1, 3400);
    wiring.pins = read_backpack_pins(table, section, geometry);
    if (const auto read = section.find("read")) {
        wiring.read = read->boolean();
        if (wiring.read && !wiring.pins.rw)
            read->fail("needs a pin for R/W");
    }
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
    sections.one_of({"gpio", "i2c", "simulator"});
    if (gpio)
        hardware.wiring = read_gpio(*gpio, hardware.controller, lines);
    else if (const auto i2c = sections.find("i2c"))
        hardware.wiring = read_i2c(*i2c, hardware.controller.geometry);
    else if (simulator)
        hardware.wiring = read_simulator(*simulator, hardware.controller);
    else
        file.fail("nothing says how the module is connected; add [gpio], [i2c] or [simulator]");
    if (const auto backlight = sections.find("backlight"))
        hardware.backlight = read_backlight(*backlight, lines);
}

} // namespace hd44780
