#include "config/config.h"

#include "base/files.h"
#include "base/limits.h"
#include "base/strings.h"
#include "base/values.h"
#include "config/toml_text.h"
#include "config/wiring.h"

namespace hd44780 {
namespace {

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
    const Duration interval =
        setting.parse([&] { return parse_duration("the value", trim(setting.text())); });
    if (interval > 0s && interval < 100ms)
        setting.fail("must be 0 for never, or at least 0.1");
    return interval;
}

void read_display(const Setting& table, Config& config) {
    const Section display(table, {"size", "split", "rom", "font", "oscillator_khz", "check_seconds",
                                  "greeting", "goodbye"});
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

} // namespace

std::vector<WantedLine> HardwareConfig::gpio_lines() const {
    const auto* gpio = std::get_if<GpioWiring>(&wiring);
    std::vector<WantedLine> lines = gpio != nullptr ? gpio->lines() : std::vector<WantedLine>();
    if (backlight.gpio && !simulated())
        lines.push_back({"backlight", *backlight.gpio, false});
    return lines;
}

std::string HardwareConfig::gpio_chip() const {
    const auto* gpio = std::get_if<GpioWiring>(&wiring);
    return gpio != nullptr ? gpio->chip : "";
}

std::string config_path(std::string_view instance) {
    return fmt::format("/etc/hd44780d/{}.toml", instance);
}

Config parse_config(std::string_view content, const std::string& path) {
    const toml::table root = parse_toml(content, path);
    const Setting file(root, "", path);
    const Section sections(
        file, {"display", "gpio", "i2c", "simulator", "backlight", "lcdproc", "glyphs"});
    Config config;
    config.path = path;
    config.fingerprint = std::hash<std::string_view>{}(content);
    if (const auto display = sections.find("display"))
        read_display(*display, config);
    read_wiring(file, sections, config.hardware);
    if (const auto lcdproc = sections.find("lcdproc"))
        read_lcdproc(*lcdproc, config);
    if (const auto glyphs = sections.find("glyphs"))
        config.glyphs = read_glyphs(*glyphs);
    return config;
}

Config load_config(const std::string& path) {
    std::string content;
    try {
        content = read_file(path, std::size_t{1024} * 1024);
    } catch (const Error& error) {
        throw Error(ErrorCode::config, "{}{}", error.what(),
                    error.code() == ErrorCode::not_found
                        ? "; name a configuration with --config, or try --simulate"
                        : "");
    }
    return parse_config(content, path);
}

void simulate(Config& config, std::optional<Geometry> size) {
    HardwareConfig& hardware = config.hardware;
    if (!hardware.simulated()) {
        hardware.wiring = SimulatorWiring{};
        hardware.controller.pacing = Pacing::timed;
    }
    hardware.backlight = {};
    if (size)
        hardware.controller.geometry = *size;
}

} // namespace hd44780
