#include "display/renderer.h"

namespace hd44780 {

void Renderer::use(const Rom& rom, Language language) {
    rom_ = &rom;
    language_ = language;
    composer_.use(rom, language);
}

bool Renderer::render(const Scene& scene, Time now) {
    Composition composed = composer_.compose(scene, now);
    Raster next = rasterise(composed.frame, scene.geometry(), raster_.image);
    const bool has_changed = next != raster_ || composed.light != composition_.light ||
                             composed.uncovered_layers != composition_.uncovered_layers;
    composition_ = std::move(composed);
    if (has_changed)
        raster_ = std::move(next);
    return has_changed;
}

Image Renderer::parting_image(const Scene& scene, const std::string& text, Time now) const {
    Scene last(scene.geometry());
    for (const auto& [name, bitmap] : scene.glyphs())
        last.define_glyph(name, bitmap);
    last.greet(text);
    Frame frame = Composer(*rom_, language_).compose(last, now).frame;
    const Lighting light = scene.resting_light(now);
    frame.controls.backlight = text.empty() ? 0 : light.percent;
    frame.controls.colour = scene.defaults().light.abilities.nearest(light.colour);
    frame.controls.contrast = scene.controls().contrast;
    return rasterise(frame, last.geometry(), raster_.image).image;
}

} // namespace hd44780
