#include "config/config.h"

#include "base/limits.h"
#include "base/strings.h"
#include "base/values.h"
#include "config/wiring.h"
#include "settings/toml_text.h"

namespace hd44780 {
namespace {

/// The synonyms are those of other drivers, and of the module's own labels.
SettingsFile file_at(const std::string& path) {
    return {
        path,
        {
            {"display", "lcd screen module panel hd44780 general"},
            {"gpio", "pins pin wiring parallel line"},
            {"i2c", "iic backpack pcf8574"},
            {"backlight", "light bl pin_bl pin_backlight led"},
            {"data", "d0 d1 d2 d3 d4 d5 d6 d7 db0 db1 db2 db3 db4 db5 db6 db7 pin_d4 pin_d5 pin_d6 "
                     "pin_d7 pins_data pins"},
            {"e", "en enable pin_e pin_en"},
            {"e2", "en2 pin_en2"},
            {"rs", "pin_rs"},
            {"rw", "r_w pin_rw"},
            {"size", "cols columns rows lines width height"},
            {"rom", "charmap charset"},
            {"bus", "device"},
            {"address", "port"},
            {"active_low", "invert inverted backlightinvert"},
        },
        {{"[gpio]", "rs e data"}}};
}

Geometry read_geometry(const Section& display) {
    Geometry geometry;
    if (const auto size = display.find("size"))
        geometry = size->parse([&] { return Geometry::parse(size->text()); });
    if (const auto halves = display.find("split")) {
        geometry.split = halves->boolean();
        if (geometry.split && (geometry.rows != 1 || geometry.columns % 2 != 0))
            halves->fail("only a one-row module with an even number of columns can be split");
    }
    if (const auto font = display.find("font")) {
        geometry.tall_font = font->choice({"5x8", "5x10"}) == 1;
        if (geometry.tall_font && geometry.two_lines())
            font->fail("5x10 needs a module with one row that is not split");
    }
    return geometry;
}

Duration read_check_interval(const Setting& setting) {
    const Duration interval = setting.duration();
    if (interval > 0s && interval < 100ms)
        setting.fail("must be 0 for never, or at least 0.1");
    return interval;
}

void read_display(const Section& display, Config& config) {
    ControllerSettings& controller = config.hardware.controller;
    controller.geometry = read_geometry(display);
    if (const auto khz = display.find("oscillator_khz"))
        controller.oscillator_khz = khz->integer(50, 1000);
    if (const auto check = display.find("check_seconds"))
        controller.check_interval = read_check_interval(*check);
    if (const auto rom = display.find("rom"))
        config.rom = &Rom::named(Rom::names()[rom->choice(Rom::names())]);
    if (const auto greeting = display.find("greeting"))
        config.greeting = greeting->text();
    if (const auto goodbye = display.find("goodbye"))
        config.goodbye = goodbye->text();
}

/// Once the wiring is known, since a controller with I2C of its own is named there.
void read_controller(const std::optional<Section>& display, Config& config) {
    const auto find = [&](std::string_view key) {
        return display ? display->find(key) : std::nullopt;
    };
    ControllerSettings& controller = config.hardware.controller;
    const auto* i2c = std::get_if<BackpackWiring>(&config.hardware.wiring);
    const bool serial = i2c != nullptr && i2c->board->expander == nullptr;
    const std::string_view own = serial ? i2c->board->name : "";
    const Dialect* dialect = serial ? &find_dialect(own) : &hd44780_dialect;
    if (const auto named = find("controller")) {
        const Dialect* wanted = named->parse([&] { return &find_dialect(trim(named->text())); });
        if (serial && wanted != dialect)
            named->fail(fmt::format("the board {} is its own controller; remove this key", own));
        if (!serial && wanted->has_own_i2c)
            named->fail(fmt::format("it has I2C of its own, so write board = \"{}\" under [i2c]",
                                    wanted->name));
        dialect = wanted;
    }
    controller.dialect = dialect;

    if (const FontTable* font = dialect->font_for(config.rom->name()))
        controller.font = font->number;
    if (const auto rom = find("rom"); rom && !dialect->allows_rom(config.rom->name()))
        rom->fail(dialect->fonts_advice);
    const auto contrast = find("contrast");
    const auto booster = find("booster");
    if (dialect->set_contrast == nullptr && (contrast || booster))
        (contrast ? contrast : booster)
            ->fail("only an ST7032 sets its own contrast; others have a knob, or none");
    if (dialect->set_contrast != nullptr)
        config.contrast = contrast ? contrast->percentage() : Controls{}.contrast;
    controller.booster = !booster || booster->boolean();
}

void read_lcdproc(const Setting& table, Config& config) {
    const Section section(table, {"listen", "encoding"});
    const TcpAddress usual{"127.0.0.1", 13666};
    const auto listen = section.find("listen");
    config.lcdproc =
        listen ? listen->parse([&] { return TcpAddress::parse(trim(listen->text()), usual); })
               : usual;
    if (const auto encoding = section.find("encoding"))
        config.lcdproc_encoding = encoding->parse([&] { return Charset(trim(encoding->text())); });
}

Glyphs read_glyphs(const Setting& table) {
    Glyphs glyphs;
    for (const Setting& glyph : table.members()) {
        std::vector<std::string> rows;
        for (const Setting& row : glyph.items())
            rows.emplace_back(trim(row.text()));
        glyph.parse([&] { glyphs[parse_glyph_name(glyph.name())] = parse_bitmap(rows); });
        if (glyphs.size() > limits::glyphs)
            glyph.fail(fmt::format("is beyond the limit of {} glyphs", limits::glyphs));
    }
    return glyphs;
}

/// Only for a file that is valid, since an unknown key could hold anything.
std::string outline_of(const Setting& file) {
    const auto spelled = [](const Setting& value) {
        const std::string text = value.text();
        const bool bare = text == "true" || text == "false" ||
                          (!text.empty() && text.find_first_not_of("0123456789") == text.npos);
        return bare ? text : quote(text);
    };
    std::string outline;
    for (const Setting& section : file.members()) {
        if (lowercase(section.name()) == "glyphs")
            continue;
        outline += fmt::format("[{}]\n", section.name());
        for (const Setting& setting : section.members()) {
            const std::string key = lowercase(setting.name());
            if (key == "greeting" || key == "goodbye" || key == "listen")
                continue;
            std::string value;
            for (const Setting& item : setting.is_list() ? setting.items() : std::vector{setting})
                value += (value.empty() ? "" : ", ") + spelled(item);
            if (key == "address" && lowercase(section.name()) != "keys")
                value = fmt::format("{:#04x}", parse_i2c_address(setting.text()));
            outline += setting.is_list() ? fmt::format("{} = [{}]\n", key, value)
                                         : fmt::format("{} = {}\n", key, value);
        }
    }
    return outline;
}

} // namespace

std::vector<WantedLine> HardwareConfig::gpio_lines() const {
    const auto* gpio = std::get_if<GpioWiring>(&wiring);
    std::vector<WantedLine> lines = gpio != nullptr ? gpio->lines() : std::vector<WantedLine>();
    if (backlight.gpio && !simulated())
        lines.push_back({"backlight", *backlight.gpio, false});
    return lines;
}

std::vector<WantedLine> HardwareConfig::all_lines() const {
    std::vector<WantedLine> lines = gpio_lines();
    if (!simulated())
        std::ranges::move(keys.lines(), std::back_inserter(lines));
    return lines;
}

LightAbilities HardwareConfig::light() const {
    if (simulated())
        return {true, true, true};
    if (backlight.is_named())
        return {true, !backlight.gpio, backlight.chip != nullptr && backlight.chip->colours};
    const auto* backpack = std::get_if<BackpackWiring>(&wiring);
    return backpack != nullptr && backpack->pins.backlight ? backpack->board->light
                                                           : LightAbilities{};
}

std::string HardwareConfig::gpio_chip() const {
    const auto* gpio = std::get_if<GpioWiring>(&wiring);
    return gpio != nullptr ? gpio->chip : "";
}

Config parse_config(std::string_view content, const std::string& path) {
    const toml::table root = parse_toml(content, path);
    const SettingsFile source = file_at(path);
    const Setting file(root, source);
    const Section sections(
        file, {"display", "gpio", "i2c", "simulator", "backlight", "keys", "lcdproc", "glyphs"});
    Config config;
    config.path = path;
    config.fingerprint = std::hash<std::string_view>{}(content);
    std::optional<Section> display;
    if (const auto table = sections.find("display")) {
        display =
            Section(*table, {"size", "split", "rom", "font", "oscillator_khz", "check_seconds",
                             "greeting", "goodbye", "controller", "contrast", "booster"});
        read_display(*display, config);
    }
    read_wiring(file, sections, config);
    read_controller(display, config);
    if (const auto lcdproc = sections.find("lcdproc"))
        read_lcdproc(*lcdproc, config);
    if (const auto glyphs = sections.find("glyphs"))
        config.glyphs = read_glyphs(*glyphs);
    config.outline = outline_of(file);
    return config;
}

Config load_config(const std::string& path) {
    return parse_config(
        read_settings(path, "; name a configuration with --config, or try --simulate"), path);
}

void simulate(Config& config, std::optional<Geometry> size) {
    HardwareConfig& hardware = config.hardware;
    if (!hardware.simulated()) {
        hardware.wiring = SimulatorWiring{};
        hardware.controller.pacing = Pacing::timed;
        hardware.controller.dialect = &hd44780_dialect;
    }
    hardware.backlight = {};
    if (size)
        hardware.controller.geometry = *size;
}

} // namespace hd44780
