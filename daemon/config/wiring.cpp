#include "config/wiring.h"

#include "base/keys.h"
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

GpioWiring read_gpio(const Setting& table, ControllerSettings& controller, LineReader& lines) {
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

    wiring.read = read_pacing(section, controller);
    if (wiring.read || section.find("rw"))
        wiring.rw = lines.read(section.require("rw", "read = true needs the module's R/W pin"));
    return wiring;
}

/// R/W and the backlight get their usual pins only if nothing else has taken them.
BackpackPins read_backpack_pins(const Setting& table, const Section& section,
                                const Geometry& geometry, BackpackPins pins) {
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
            const int usual = pin->value_or(0);
            if (setting.has_value() == given)
                *pin = given || (*pin && !taken[usual]) ? std::optional(claim(setting, usual))
                                                        : std::nullopt;
        }
    }
    return pins;
}

void refuse_expander_keys(const Setting& table, const Section& section, const Geometry& geometry,
                          std::string_view board) {
    for (const char* key : {"rs", "rw", "e", "e2", "backlight", "data", "active_low"}) {
        if (const auto setting = section.find(key))
            setting->fail(
                fmt::format("applies only to a backpack, and an {} has I2C of its own", board));
    }
    if (const auto read = section.find("read"); read && read->boolean())
        read->fail(fmt::format("an {} cannot be read", board));
    if (geometry.controllers() > 1)
        table.fail(fmt::format("an {} has at most 80 cells; check display.size", board));
}

BackpackWiring read_i2c(const Setting& table, const Geometry& geometry) {
    const Section section(table, {"board", "bus", "address", "read", "speed_khz", "rs", "rw", "e",
                                  "e2", "backlight", "data", "active_low"});
    BackpackWiring wiring;
    if (const auto board = section.find("board"))
        wiring.board = board->parse([&] { return &find_i2c_board(trim(board->text())); });
    wiring.address = wiring.board->address;
    if (const auto bus = section.find("bus"))
        wiring.bus = bus->integer(0, 1023);
    if (const auto address = section.find("address"))
        wiring.address = address->parse([&] { return parse_i2c_address(address->text()); });
    if (const auto active_low = section.find("active_low"))
        wiring.active_low = active_low->boolean();
    if (const auto speed = section.find("speed_khz"))
        wiring.speed_khz = speed->integer(1, 3400);
    if (wiring.board->expander == nullptr) {
        refuse_expander_keys(table, section, geometry, wiring.board->name);
        return wiring;
    }
    wiring.pins = read_backpack_pins(table, section, geometry, wiring.board->pins);
    wiring.read = wiring.board->read && wiring.pins.rw;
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

void read_light_chip(const Section& section, HardwareConfig& hardware) {
    const auto chip = section.find("chip");
    const auto address = section.find("address");
    if (address && !chip)
        address->fail("applies only to chip, which is not given");
    if (!chip)
        return;
    BacklightWiring& lamp = hardware.backlight;
    lamp.chip =
        chip->parse([&] { return &parse_row("the value", trim(chip->text()), light_chips()); });
    lamp.address = address ? address->parse([&] { return parse_i2c_address(address->text()); })
                           : lamp.chip->addresses.front();
    if (std::holds_alternative<GpioWiring>(hardware.wiring))
        chip->fail("is a light on the module's I2C bus, so it needs [i2c]");
    if (const auto* i2c = std::get_if<BackpackWiring>(&hardware.wiring);
        i2c != nullptr && i2c->address == lamp.address)
        address.value_or(*chip).fail("that is the module's own address");
}

/// Returns active_low, if it is given.
std::optional<bool> read_backlight(const Setting& table, LineReader& lines, Config& config) {
    const Section section(table, {"gpio", "pwm", "led", "device", "channel", "frequency_hz",
                                  "active_low", "chip", "address", "color", "colour"});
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
            colour->fail("this backlight has no colours");
    }
    const auto active_low = section.find("active_low");
    wiring.active_low = active_low && active_low->boolean();
    return active_low ? std::optional(wiring.active_low) : std::nullopt;
}

void read_keys(const Setting& table, LineReader& lines, KeyWiring& keys) {
    constexpr std::size_t most_buttons = 32;
    for (const Setting& key : table.members()) {
        const std::string name = lowercase(key.name());
        if (name == "encoder") {
            for (const Setting& line : key.items())
                keys.encoder.push_back(lines.read(line));
            if (keys.encoder.size() != 2)
                key.fail("must list the encoder's two lines; its button is a key of its own, such "
                         "as enter");
        } else if (name == "encoder_changes") {
            keys.encoder_changes = key.choice({"4", "2"}) == 0 ? 4 : 2;
        } else if (name == "debounce_ms") {
            keys.debounce = 1ms * key.integer(1, 200);
        } else if (name == "plate") {
            if (key.boolean() && keys.plate.empty())
                key.fail("applies only to board = \"adafruit-plate\" under [i2c]");
            if (!key.boolean())
                keys.plate.clear();
        } else if (keys.buttons.size() < most_buttons) {
            keys.buttons.emplace_back(key.parse([&] { return parse_key_name(key.name()); }),
                                      lines.read(key));
        } else {
            key.fail(fmt::format("is beyond the limit of {} buttons", most_buttons));
        }
    }
}

} // namespace

void read_wiring(const Setting& file, const Section& sections, Config& config) {
    HardwareConfig& hardware = config.hardware;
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
    const auto backlight = sections.find("backlight");
    const auto active_low = backlight ? read_backlight(*backlight, lines, config) : std::nullopt;
    // Only the usual backpack comes in both polarities, so any other's is known.
    auto* i2c = std::get_if<BackpackWiring>(&hardware.wiring);
    if (i2c != nullptr && i2c->board != &i2c_boards().front() && !i2c->active_low)
        i2c->active_low = hardware.backlight.is_named()
                              ? i2c->board->active_low
                              : active_low.value_or(i2c->board->active_low);
    if (i2c != nullptr)
        hardware.keys.plate = i2c->board->keys;
    if (const auto keys = sections.find("keys"))
        read_keys(*keys, lines, hardware.keys);
}

} // namespace hd44780
