#include "config/writer.h"

#include "config/toml_writer.h"

namespace hd44780 {
namespace {

void write_geometry(TomlWriter& file, const Geometry& geometry) {
    const std::string size = fmt::format("{}x{}", geometry.columns, geometry.rows);
    file.text("size", size, "columns by rows");
    if (geometry.split != Geometry::parse(size).split)
        file.boolean("split", geometry.split);
    if (geometry.tall_font)
        file.text("font", "5x10");
}

void write_display(TomlWriter& file, const Config& config) {
    const ControllerSettings usual;
    const ControllerSettings& controller = config.hardware.controller;
    file.section("display");
    write_geometry(file, controller.geometry);
    file.text("rom", config.rom->name(), "lcdctl test-pattern tells which");
    if (config.language != Language{})
        file.text("language", name_of(config.language));
    if (controller.dialect != usual.dialect && !controller.dialect->has_own_i2c)
        file.text("controller", controller.dialect->name, controller.dialect->remark);
    if (config.contrast)
        file.number("contrast", *config.contrast, "percent");
    if (!controller.booster)
        file.boolean("booster", false, "for a supply of 5 V");
    if (controller.oscillator_khz != usual.oscillator_khz)
        file.number("oscillator_khz", controller.oscillator_khz);
    if (controller.check_interval != usual.check_interval)
        file.number("check_seconds", in_seconds(controller.check_interval));
    if (!config.greeting.empty())
        file.text("greeting", config.greeting);
    if (!config.goodbye.empty())
        file.text("goodbye", config.goodbye);
}

void write_backlight(TomlWriter& file, const Config& config) {
    const BacklightWiring& light = config.hardware.backlight;
    const Colour colour = config.colour;
    if (!light.is_named() && !light.active_low && colour == Colour{} && config.light_timeout == 0s)
        return;
    file.section("backlight");
    if (light.gpio)
        file.line("gpio", *light.gpio);
    if (light.pwm) {
        file.text("pwm", light.pwm->chip);
        file.number("channel", light.pwm->channel);
        file.number("frequency_hz", light.pwm->frequency_hz);
    }
    if (light.led)
        file.text("led", *light.led);
    if (light.device)
        file.text("device", *light.device);
    if (light.chip != nullptr) {
        file.text("chip", light.chip->name);
        file.i2c_address("address", light.address);
    }
    if (light.active_low)
        file.boolean("active_low", *light.active_low);
    if (colour != Colour{})
        file.text("color", colour.text());
    if (config.light_timeout > 0s)
        file.number("timeout", in_seconds(config.light_timeout), "seconds");
}

void write_button(TomlWriter& file, const ButtonWiring& button) {
    if (button.pull == Pull::up) {
        file.line(button.name, button.line);
        return;
    }
    file.inline_table(button.name, [&](TomlWriter& table) {
        table.line("gpio", button.line);
        table.text("active", "high");
    });
}

void write_knob(TomlWriter& file, const KnobWiring& knob) {
    const auto write = [&](TomlWriter& table) {
        table.lines("encoder", {knob.leading, knob.following});
        if (knob.changes)
            table.number("encoder_changes", *knob.changes);
    };
    if (knob.name.empty())
        write(file);
    else
        file.inline_table(knob.name, write);
}

void write_keys(TomlWriter& file, const HardwareConfig& hardware) {
    const KeyWiring usual{.plate = hardware.transport->capabilities().keys};
    const KeyWiring& keys = hardware.keys;
    if (keys == usual)
        return;
    file.section("keys");
    for (const ButtonWiring& button : keys.buttons)
        write_button(file, button);
    for (const KnobWiring& knob : keys.knobs)
        write_knob(file, knob);
    if (keys.encoder_changes != usual.encoder_changes)
        file.number("encoder_changes", keys.encoder_changes);
    if (keys.debounce != usual.debounce)
        file.number("debounce_ms", static_cast<int>(keys.debounce / 1ms));
    if (keys.plate != usual.plate)
        file.boolean("plate", false);
}

void write_input(TomlWriter& file, const InputWiring& input) {
    if (input == InputWiring{})
        return;
    file.section("input");
    file.texts("devices", input.devices);
    if (!input.mappings.empty())
        file.section("input.keys");
    for (const InputMapping& mapping : input.mappings)
        file.text(mapping.spelled,
                  mapping.name.empty() ? InputWiring::main_knob : std::string_view(mapping.name));
}

void write_lcdproc(TomlWriter& file, const LcdprocKeys& keys) {
    if (keys.listen.empty())
        return;
    file.section("lcdproc");
    file.text("listen", keys.listen, "whoever can reach this may write to the display");
    if (!keys.encoding.empty())
        file.text("encoding", keys.encoding);
    if (keys.screen_duration != LcdprocKeys{}.screen_duration)
        file.number("screen_seconds", in_seconds(keys.screen_duration));
}

void write_glyphs(TomlWriter& file, const Glyphs& glyphs) {
    if (glyphs.empty())
        return;
    file.section("glyphs");
    for (const auto& [name, bitmap] : glyphs)
        file.numbers(name, std::vector<int>(bitmap.begin(), bitmap.end()));
}

} // namespace

std::string format_config(const Config& config) {
    TomlWriter file;
    write_display(file, config);
    config.hardware.transport->write(file, config.hardware);
    write_backlight(file, config);
    write_keys(file, config.hardware);
    write_input(file, config.hardware.input);
    write_lcdproc(file, config.lcdproc_keys);
    write_glyphs(file, config.glyphs);
    return file.content();
}

} // namespace hd44780
