#include "display/renderer.h"

namespace hd44780 {

void Renderer::use(const Rom& rom, Language language) {
    rom_ = &rom;
    language_ = language;
    composer_.use(rom, language);
}

bool Renderer::render(const Scene& scene, Time now) {
    composition_ = composer_.compose(scene, now);
    Raster next = rasterise(composition_.frame, scene.geometry(), raster_.image);
    if (next == raster_)
        return false;
    raster_ = std::move(next);
    return true;
}

Image Renderer::parting_image(const Scene& scene, const std::string& text, Time now) const {
    Scene last(scene.geometry());
    for (const auto& [name, bitmap] : scene.glyphs())
        last.define_glyph(name, bitmap);
    last.greet(text);
    last.set_backlight(text.empty() ? 0 : scene.backlight().percent);
    Frame frame = Composer(*rom_, language_).compose(last, now).frame;
    frame.controls.colour = scene.controls().colour;
    frame.controls.contrast = scene.controls().contrast;
    return rasterise(frame, last.geometry(), raster_.image).image;
}

} // namespace hd44780
