#pragma once

#include "content/scene/composer.h"
#include "content/text/rasteriser.h"

namespace hd44780 {

/// Turns one scene after another into what the module is to hold. It has no clock and no I/O.
class Renderer {
public:
    /// Borrows the ROM.
    Renderer(const Rom& rom, Language language)
        : rom_(&rom), language_(language), composer_(rom, language) {}

    void use(const Rom& rom, Language language);
    /// For a module that has just been opened, and holds nothing.
    void forget_image() { raster_ = {}; }

    /// True if raster() has changed, or the light's reason, or which layers show.
    bool render(const Scene& scene, Time now);
    const Composition& composition() const { return composition_; }
    /// With masked text, so only for the module.
    const Raster& raster() const { return raster_; }

    /// What stays when the module is let go: `text` with the scene's glyphs and light, or, if the
    /// text is empty, nothing and no light.
    Image parting_image(const Scene& scene, const std::string& text, Time now) const;

private:
    const Rom* rom_;
    Language language_;
    Composer composer_;
    Composition composition_;
    Raster raster_;
};

} // namespace hd44780
