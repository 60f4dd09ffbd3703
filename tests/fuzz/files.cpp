// The targets for files.

#include "checks.h"
#include "config/reader.h"
#include "display/state/format.h"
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

} // namespace hd44780
