#include "config/config.h"

#include "base/files.h"
#include "base/limits.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "base/values.h"
#include "config/wiring.h"
#include "text/stream_decoder.h"
#include "text/unicode.h"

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

TcpAddress read_lcdproc(const Setting& table) {
    const TcpAddress usual{"127.0.0.1", 13666};
    const auto listen = Section(table, {"listen"}).find("listen");
    return listen ? listen->parse([&] { return TcpAddress::parse(trim(listen->text()), usual); })
                  : usual;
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

/// As UTF-8 with LF, however an editor saved it.
std::string normalise(std::string_view bytes) {
    const std::u32string text = decode_utf8(decode_file(bytes));
    std::u32string clean;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == U'\r' && text[i + 1] != U'\n')
            clean += U'\n';
        else if (text[i] == no_break_space)
            clean += U' ';
        else if (text[i] != U'\r' && text[i] != U'\uFEFF' &&
                 text[i] != U'\x1a') // DOS's end of file.
            clean += text[i];
    }
    return encode_utf8(clean);
}

/// In plainer words than the parser's.
std::optional<std::string_view> likely_slip(std::string_view line) {
    if (line.find("“") != line.npos || line.find("”") != line.npos)
        return "its quotes must be straight ones";
    const std::size_t equals = line.find('=');
    const std::string_view value =
        equals == line.npos ? "" : trim(split(line.substr(equals + 1), '#')[0]);
    if (is_plain_name(value) && value != "true" && value != "false" && !value.starts_with("0x") &&
        value.find_first_not_of("0123456789.-") != value.npos)
        return "put text in double quotes, and 0x before a hexadecimal number";
    return std::nullopt;
}

toml::table parse_toml(std::string_view content, const std::string& path) {
    const auto lines = split(content, '\n');
    const auto refuse = [&](std::size_t number, std::string_view cause) {
        const auto line = number >= 1 && number <= lines.size() ? trim(lines[number - 1]) : "";
        return Error(ErrorCode::config, "{}:{}: {} is not TOML: {}", printable(path), number,
                     quote(line), printable(likely_slip(line).value_or(cause)));
    };
    // toml++ recurses once for each dot of a key.
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (std::ranges::count(lines[i], '.') > 256)
            throw refuse(i + 1, "it has too many dots");
    }
    try {
        return toml::parse(content);
    } catch (const toml::parse_error& error) {
        throw refuse(error.source().begin.line, error.description());
    }
}

} // namespace

Config parse_config(std::string_view content, const std::string& path) {
    const toml::table root = parse_toml(normalise(content), path);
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
        config.lcdproc = read_lcdproc(*lcdproc);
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
