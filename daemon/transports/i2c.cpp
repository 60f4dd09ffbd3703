// [i2c]: a module behind a backpack's expander, or one whose controller has I2C of its own. What
// differs between boards is in their rows, in hardware/i2c/boards.cpp.

#include "base/strings.h"
#include "config/common_keys.h"
#include "hardware/backlight/backpack_backlight.h"
#include "hardware/i2c/native_i2c_bus.h"
#include "transports/transports.h"

#include <bitset>

namespace hd44780 {
namespace {

bool reads_by_default(const BackpackWiring& wiring) {
    return wiring.board->read && wiring.pins.rw.has_value();
}

class I2cTransport final : public WiredTransport<BackpackWiring> {
public:
    using WiredTransport::WiredTransport;

    Capabilities capabilities() const override {
        Capabilities capabilities{
            .board = board().name,
            .rom = board().rom,
            .contrast = board().contrast,
            .keys = board().keys,
            .i2c = I2cPlace{.bus = wiring().bus, .address = wiring().address},
        };
        if (!board().controller.empty())
            capabilities.controller = &find_dialect(board().controller);
        if (wiring().pins.backlight)
            capabilities.light = board().light;
        return capabilities;
    }

    std::vector<std::string> device_files() const override { return {i2c_bus_path(wiring().bus)}; }

    void write(TomlWriter& file, const HardwareConfig& /*config*/) const override {
        const BackpackWiring& i2c = wiring();
        file.section("i2c");
        file.text("board", board().name, board().description);
        file.number("bus", i2c.bus);
        file.i2c_address("address", i2c.address);
        write_pins(file);
        if (i2c.active_low)
            file.boolean("active_low", *i2c.active_low,
                         "change this if the light is off when it should be on");
        if (i2c.read != reads_by_default(i2c))
            file.boolean("read", i2c.read);
        if (i2c.speed_khz)
            file.number("speed_khz", *i2c.speed_khz);
    }

    Hardware open(const OpenRequest& request) const override {
        auto port = std::make_unique<I2cDevice>(wiring().bus, wiring().address,
                                                std::string(board().addresses));
        if (board().expander != nullptr)
            return open_backpack(std::move(port), request);
        Hardware hardware;
        hardware.description = fmt::format("the {} at {}, write-only", board().name, port->name());
        hardware.bus =
            std::make_unique<NativeI2cBus>(std::move(port), wiring().speed_khz, request.clock);
        hardware.backlight = request.open_named_backlight();
        return hardware;
    }

    Advice advice(const HardwareConfig& config, ReadBack /*read_back*/) const override {
        Advice advice;
        if (board().has_light_chip && !config.backlight.is_named())
            advice.wiring.push_back({"Backlight",
                                     "none is configured. If it is dark, name its chip under "
                                     "[backlight]; lcdctl setup finds it"});
        advice.wiring.push_back(
            {"I2C", "if the screen shows wrong characters, check that no other program, such as "
                    "LCDd, writes to this address. The daemon cannot detect that"});
        return advice;
    }

private:
    const I2cBoard& board() const { return *wiring().board; }

    /// All of them, if they are not the board's.
    void write_pins(TomlWriter& file) const {
        const BackpackPins& pins = wiring().pins;
        BackpackPins usual = board().pins;
        const bool e2_replaces_rw = pins.e2 && !pins.rw && usual.rw;
        if (e2_replaces_rw)
            std::swap(usual.e2, usual.rw);
        if (pins != usual) {
            file.number("rs", pins.rs, "the expander's pins");
            file.number("e", pins.e);
            if (pins.rw)
                file.number("rw", *pins.rw);
            if (pins.backlight)
                file.number("backlight", *pins.backlight);
            file.numbers("data", std::vector(pins.data.begin(), pins.data.end()), "D4 to D7");
        }
        if (pins.e2)
            file.number("e2", *pins.e2, e2_replaces_rw ? "in the place of R/W" : "");
    }

    /// Whether a low level on the backpack's own pin lights the backlight, if that is certain.
    std::optional<bool> known_polarity(const BacklightWiring& light) const {
        if (wiring().active_low || board().polarity_varies)
            return wiring().active_low;
        if (light.is_named())
            return board().active_low;
        return light.active_low.value_or(board().active_low);
    }

    Hardware open_backpack(std::unique_ptr<I2cDevice> port, const OpenRequest& request) const {
        Hardware hardware;
        hardware.backlight = request.open_named_backlight();
        hardware.description = fmt::format("the backpack at {}, {}", port->name(),
                                           describe_shape({.bits = 4, .readable = wiring().read}));

        // Where something else dims the light, the backpack's own switch stays on. Then
        // backlight.active_low may be meant for either of them, so ask the backpack.
        const BacklightWiring& light = request.config.backlight;
        const std::optional<bool> known = known_polarity(light);
        const bool active_low = known.value_or(light.is_active_low() || board().active_low);
        const bool lit = light.is_named() || request.backlight > 0;
        const bool high = lit != active_low;
        LightPin pin = high ? LightPin::high : LightPin::low;
        if (light.is_named() && active_low && !known)
            pin = LightPin::high_if_pulled_down;

        auto bus = std::make_unique<BackpackBus>(std::move(port), wiring(), pin, request.clock);
        if (!request.config.keys.plate.empty())
            bus->poll_keys(request.on_keys);
        bus->expander().set_red_and_green(high, high);
        if (!light.is_named() && wiring().pins.backlight)
            hardware.backlight = std::make_unique<BackpackBacklight>(*bus, active_low);
        hardware.bus = std::move(bus);
        return hardware;
    }
};

/// Reads an expander's pins, and refuses one that is taken.
class PinReader {
public:
    explicit PinReader(Setting table) : table_(std::move(table)) {}

    /// The pin that `setting` gives, or else `usual`.
    int read(const std::optional<Setting>& setting, int usual = 0) {
        const int pin = setting ? setting->integer(0, 7) : usual;
        if (taken_[pin])
            setting.value_or(table_).fail(
                fmt::format("P{} is used twice; give each signal its own pin", pin));
        taken_.set(pin);
        return pin;
    }

    std::optional<int> take_if_free(std::optional<int> pin) {
        if (!pin || taken_[*pin])
            return std::nullopt;
        taken_.set(*pin);
        return pin;
    }

private:
    Setting table_;
    std::bitset<8> taken_;
};

BackpackPins read_backpack_pins(const Setting& table, const Section& section,
                                const Geometry& geometry, BackpackPins pins) {
    PinReader reader(table);
    pins.rs = reader.read(section.find("rs"), pins.rs);
    pins.e = reader.read(section.find("e"), pins.e);
    if (const auto e2 = find_second_enable(section, geometry))
        pins.e2 = reader.read(e2);

    const auto data = section.find("data");
    if (data && data->items().size() != pins.data.size())
        data->fail("must list the 4 pins of D4-D7");
    for (std::size_t i = 0; i < pins.data.size(); ++i) {
        if (data)
            pins.data[i] = reader.read(data->items()[i]);
        else
            pins.data[i] = reader.read(std::nullopt, pins.data[i]);
    }

    const auto rw = section.find("rw");
    const auto backlight = section.find("backlight");
    if (rw)
        pins.rw = reader.read(rw);
    if (backlight)
        pins.backlight = reader.read(backlight);
    // A module works without these two, so they get their usual pins only if nothing else has.
    if (!rw)
        pins.rw = reader.take_if_free(pins.rw);
    if (!backlight)
        pins.backlight = reader.take_if_free(pins.backlight);
    return pins;
}

void refuse_expander_keys(const Setting& table, const Section& section, const Geometry& geometry,
                          std::string_view board) {
    for (const char* key : {"rs", "rw", "e", "e2", "backlight", "data", "active_low"}) {
        if (const auto setting = section.find(key))
            setting->fail(fmt::format(
                "applies only to a backpack, and an {} has I2C of its own; remove this key",
                board));
    }
    if (const auto read = section.find("read"); read && read->boolean())
        read->fail(fmt::format("an {} cannot be read; remove this key", board));
    if (geometry.controllers() > 1)
        table.fail(
            fmt::format("an {} has at most 80 characters; correct size under [display]", board));
}

} // namespace

std::shared_ptr<const Transport> make_i2c_transport(BackpackWiring wiring) {
    return std::make_shared<I2cTransport>(wiring);
}

std::shared_ptr<const Transport> read_i2c(const Setting& table, ControllerSettings& controller,
                                          LineReader& /*lines*/) {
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
        refuse_expander_keys(table, section, controller.geometry, wiring.board->name);
        return make_i2c_transport(wiring);
    }
    wiring.pins = read_backpack_pins(table, section, controller.geometry, wiring.board->pins);
    wiring.read = reads_by_default(wiring);
    if (const auto read = section.find("read")) {
        wiring.read = read->boolean();
        if (wiring.read && !wiring.pins.rw)
            read->fail("needs a pin for R/W; add the key rw if the backpack has one, or else "
                       "remove this key");
    }
    return make_i2c_transport(wiring);
}

} // namespace hd44780
