#include "config/reader.h"

#include "base/limits.h"
#include "base/strings.h"
#include "base/values.h"
#include "config/hints.h"
#include "config/objections.h"
#include "config/outline.h"
#include "config/wiring.h"
#include "settings/toml_text.h"

namespace hd44780 {
namespace {

std::vector<std::string_view> section_names(TransportKinds transports) {
    std::vector<std::string_view> names{"display"};
    for (const TransportKind& kind : transports)
        names.push_back(kind.section);
    names.insert(names.end(), {"backlight", "keys", "input", "lcdproc", "glyphs"});
    return names;
}

[[noreturn]] void refuse_unconnected(const Setting& file, TransportKinds transports) {
    std::vector<std::string> headings;
    for (const TransportKind& kind : transports)
        headings.push_back(fmt::format("[{}]", kind.section));
    file.fail(
        fmt::format("nothing says how the module is connected; add {}, or run sudo lcdctl setup",
                    alternatives({headings.begin(), headings.end()})));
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
        setting.fail("must be 0 for never, or at least 0.1 seconds");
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
    if (const auto language = display.find("language"))
        config.language = static_cast<Language>(language->choice(language_names()));
    if (const auto greeting = display.find("greeting"))
        config.greeting = greeting->text();
    if (const auto goodbye = display.find("goodbye"))
        config.goodbye = goodbye->text();
}

const Dialect& read_dialect(const Setting& named, const Capabilities& transport) {
    const Dialect& wanted = *named.parse([&] { return &find_dialect(trim(named.text())); });
    if (transport.controller != nullptr && transport.controller != &wanted)
        named.fail(fmt::format(
            "board = \"{}\" under [i2c] already says which controller it is; remove this key",
            transport.board));
    if (transport.controller == nullptr && wanted.has_own_i2c)
        named.fail(fmt::format("this controller has I2C of its own; remove this key, and write "
                               "board = \"{}\" under [i2c]",
                               wanted.name));
    return wanted;
}

/// The keys of [display] whose defaults come with the transport.
void read_controller(const std::optional<Section>& display, Config& config) {
    const auto find = [&](std::string_view key) {
        return display ? display->find(key) : std::nullopt;
    };
    const Capabilities transport = config.hardware.transport->capabilities();
    ControllerSettings& controller = config.hardware.controller;
    if (const auto named = find("controller"))
        controller.dialect = &read_dialect(*named, transport);
    else if (transport.controller != nullptr)
        controller.dialect = transport.controller;
    const Dialect& dialect = *controller.dialect;

    const auto rom = find("rom");
    if (!rom)
        config.rom = &Rom::named(transport.rom);
    else if (!dialect.allows_rom(config.rom->name()))
        rom->fail(dialect.fonts_advice);
    if (const FontTable* font = dialect.font_for(config.rom->name()))
        controller.font = font->number;

    if (dialect.set_contrast == nullptr) {
        for (const char* key : {"contrast", "booster"}) {
            if (const auto setting = find(key))
                setting->fail("only an ST7032 has this setting; remove it, and turn the contrast "
                              "knob if the module has one");
        }
        return;
    }
    config.contrast = transport.contrast.value_or(Controls{}.contrast);
    if (const auto contrast = find("contrast"))
        config.contrast = contrast->percentage();
    if (const auto booster = find("booster"))
        controller.booster = booster->boolean();
}

void read_lcdproc(const Setting& table, Config& config) {
    const Section section(table, {"listen", "encoding", "screen_seconds"});
    const TcpAddress usual{"127.0.0.1", 13666};
    LcdprocKeys& keys = config.lcdproc_keys;
    keys.listen = usual.text();
    config.lcdproc = usual;
    if (const auto listen = section.find("listen")) {
        keys.listen = trim(listen->text());
        config.lcdproc = listen->parse([&] { return TcpAddress::parse(keys.listen, usual); });
    }
    if (const auto encoding = section.find("encoding")) {
        keys.encoding = trim(encoding->text());
        config.lcdproc_encoding = encoding->parse([&] { return Charset(keys.encoding); });
    }
    if (const auto seconds = section.find("screen_seconds")) {
        keys.screen_duration = seconds->duration();
        if (keys.screen_duration < 1s)
            seconds->fail("must be at least 1 second");
    }
}

Glyphs read_glyphs(const Setting& table) {
    Glyphs glyphs;
    for (const Setting& glyph : table.members()) {
        if (const auto heading = heading_of(glyph); heading && !glyph.is_list())
            glyph.fail(fmt::format("belongs under {}, not under [glyphs]", *heading));
        std::vector<std::string> rows;
        for (const Setting& row : glyph.items())
            rows.emplace_back(trim(row.text()));
        glyph.parse([&] { glyphs[parse_glyph_name(glyph.name())] = parse_bitmap(rows); });
        if (glyphs.size() > limits::glyphs)
            glyph.fail(fmt::format("there are too many glyphs; the limit is {}", limits::glyphs));
    }
    return glyphs;
}

} // namespace

Config parse_config(std::string_view content, const std::string& path, TransportKinds transports,
                    const std::shared_ptr<const Transport>& fallback) {
    const toml::table root = parse_toml(content, path);
    const Hints hints(path, transports);
    const Setting file(root, hints.file());
    const Section sections(file, section_names(transports));
    Config config;
    config.path = path;
    config.fingerprint = std::hash<std::string_view>{}(content);
    std::optional<Section> display;
    if (const auto table = sections.find("display")) {
        display = Section(*table,
                          {"size", "split", "rom", "font", "oscillator_khz", "check_seconds",
                           "greeting", "goodbye", "controller", "contrast", "booster", "language"});
        read_display(*display, config);
    }
    LineReader lines;
    HardwareConfig& hardware = config.hardware;
    hardware.transport = read_transport(sections, transports, hardware.controller, lines);
    if (!hardware.transport)
        hardware.transport = fallback;
    if (!hardware.transport)
        refuse_unconnected(file, transports);
    read_controller(display, config);
    read_light_and_keys(sections, lines, config);
    if (const auto lcdproc = sections.find("lcdproc"))
        read_lcdproc(*lcdproc, config);
    if (const auto glyphs = sections.find("glyphs"))
        config.glyphs = read_glyphs(*glyphs);
    config.outline = outline_of(file);
    config.objections = find_objections(file, lines, config);
    return config;
}

Config load_config(const std::string& path, TransportKinds transports,
                   const std::shared_ptr<const Transport>& fallback) {
    const std::string content =
        read_settings(path, "; name a configuration with --config, or try --simulate");
    return parse_config(content, path, transports, fallback);
}

} // namespace hd44780
