#include "config/wiring.h"

#include "base/strings.h"
#include "base/values.h"
#include "config/common_keys.h"
#include "config/key_wiring.h"
#include "hardware/i2c/boards.h"

namespace hd44780 {
namespace {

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
    if (!chip) {
        for (const auto& setting : {channel, frequency}) {
            if (setting)
                setting->fail("applies only to a PWM backlight; add a key such as pwm = "
                              "\"pwmchip0\", or remove this one");
        }
        return std::nullopt;
    }
    PwmWiring wiring{read_device_name(*chip)};
    if (wiring.chip.find_first_not_of("0123456789") == wiring.chip.npos)
        wiring.chip.insert(0, "pwmchip");
    if (channel)
        wiring.channel = channel->integer(0, 1023);
    if (frequency)
        wiring.frequency_hz = frequency->integer(1, 1'000'000);
    return wiring;
}

void read_light_chip(const Section& section, HardwareConfig& hardware) {
    const auto chip = section.find("chip");
    const auto address = section.find("address");
    if (address && !chip)
        address->fail("applies only to a backlight's I2C chip; add the key chip. The module's own "
                      "address belongs under [i2c]");
    if (!chip)
        return;
    BacklightWiring& light = hardware.backlight;
    light.chip =
        chip->parse([&] { return &parse_row("the value", trim(chip->text()), light_chips()); });
    light.address = light.chip->addresses.front();
    if (address)
        light.address = address->parse([&] { return parse_i2c_address(address->text()); });
    const Capabilities transport = hardware.transport->capabilities();
    if (!transport.i2c && !transport.simulated)
        chip->fail("is a light on the module's I2C bus, so it needs [i2c]");
    if (transport.i2c && transport.i2c->address == light.address)
        address.value_or(*chip).fail("that is the module's own address; the backlight's chip has "
                                     "another, which i2cdetect shows");
}

void read_backlight(const Setting& table, LineReader& lines, Config& config) {
    const Section section(table, {"gpio", "pwm", "led", "device", "channel", "frequency_hz",
                                  "active_low", "chip", "address", "color", "colour", "timeout"});
    section.one_of({"gpio", "pwm", "led", "device", "chip"});
    BacklightWiring& wiring = config.hardware.backlight;
    read_light_chip(section, config.hardware);
    wiring.pwm = read_pwm(section);
    if (const auto led = section.find("led"))
        wiring.led = read_device_name(*led);
    if (const auto device = section.find("device"))
        wiring.device = read_device_name(*device);
    if (const auto gpio = section.find("gpio"))
        wiring.gpio = lines.read(*gpio);
    if (const auto colour = section.one_of({"color", "colour"})) {
        config.colour = colour->parse([&] { return Colour::parse(colour->text()); });
        if (config.colour != Colour{} && !config.hardware.light().colours)
            colour->fail("this backlight has no colours; remove this key");
    }
    if (const auto active_low = section.find("active_low"))
        wiring.active_low = active_low->boolean();
    if (const auto timeout = section.find("timeout")) {
        config.light_timeout = timeout->duration();
        const LightAbilities light = config.hardware.light();
        if (config.light_timeout > 0s && !light.switches && !light.is_oled)
            timeout->fail("nothing switches this backlight, so it cannot time out; under "
                          "[backlight], add one of the keys gpio, pwm, led, device or chip");
    }
}

} // namespace

std::shared_ptr<const Transport> read_transport(const Section& sections, TransportKinds transports,
                                                ControllerSettings& controller, LineReader& lines) {
    std::vector<std::string_view> names;
    for (const TransportKind& kind : transports)
        names.push_back(kind.section);
    sections.one_of(names);
    for (const TransportKind& kind : transports) {
        if (const auto table = sections.find(kind.section))
            return kind.read(*table, controller, lines);
    }
    return nullptr;
}

void read_light_and_keys(const Section& sections, LineReader& lines, Config& config) {
    HardwareConfig& hardware = config.hardware;
    if (const auto backlight = sections.find("backlight"))
        read_backlight(*backlight, lines, config);
    hardware.keys.plate = hardware.transport->capabilities().keys;
    if (const auto keys = sections.find("keys"))
        read_keys(*keys, lines, hardware.keys);
    if (const auto input = sections.find("input"))
        hardware.input = read_input_wiring(*input);
}

} // namespace hd44780
