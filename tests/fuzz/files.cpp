// The targets for files.

#include "checks.h"
#include "config/reader.h"
#include "display/operations/changes.h"
#include "display/state/format.h"
#include "lcdpages/pages/drawing.h"
#include "lcdpages/pages_file.h"
#include "lcdpages/values/line_format.h"
#include "targets.h"
#include "transports/transports.h"

namespace hd44780 {

void fuzz_config(std::string_view input) {
    Config config;
    if (!accepted([&] { config = parse_config(input, "lcd.toml", transport_kinds()); }))
        return;
    Scene scene(config.hardware.controller.geometry);
    for (const auto& [name, bitmap] : config.glyphs)
        scene.define_glyph(name, bitmap);
    scene.greet(config.greeting);
    check_screen(scene, beginning, config.rom->name());
}

void fuzz_state(std::string_view input) {
    Scene scene({16, 2});
    if (!accepted([&] { scene = decode_state(input, scene, {beginning, 0ms, "boot"}); }))
        return;
    check_screen(scene, beginning);
    scene.advance(beginning + 1h);
    check_screen(scene, beginning + 1h);
    check_saving(scene, beginning + 1h);
}

/// No source is run. Each value reads as the file's last line, and the daemon must take any page.
void fuzz_pages(std::string_view input) {
    pages::PagesFile file;
    if (!accepted([&] { file = pages::parse_pages(input, "pages.toml"); }))
        return;
    const std::string text(split(input, '\n').back());
    const pages::Reading reading{.text = text, .number = pages::first_number(text)};
    pages::Readings readings;
    for (const auto& [name, source] : file.sources)
        readings.record(name, {.reading = reading});
    for (const Geometry& geometry : {Geometry{8, 1}, Geometry{16, 2}, Geometry{20, 4}}) {
        for (const pages::Page& page : pages::fit(file.pages, geometry.rows)) {
            Scene scene(geometry);
            for (const Request& request : draw(page, readings, {geometry}).requests)
                prepare_change(parse_request(format_request(request)), geometry, nobody)(scene,
                                                                                         beginning);
            check_screen(scene, beginning);
        }
    }
}

} // namespace hd44780
