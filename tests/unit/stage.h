#pragma once

#include "content/scene/composer.h"
#include "content/text/rasteriser.h"
#include "support.h"

namespace hd44780 {

/// A scene, seen as the daemon would show it, in virtual time.
struct Stage {
    explicit Stage(const Geometry& geometry = {}, std::string_view rom = "A00")
        : scene(geometry), composer(Rom::named(rom)) {}

    void write(int row, const std::string& text, std::string_view layer = main_layer) {
        scene.put(layer, {row, 0, scene.geometry().columns}, Text{text}, now);
    }

    Stage& after(Duration duration) {
        now += duration;
        return *this;
    }

    const Raster& raster() {
        scene.advance(now);
        composition = composer.compose(scene, now);
        return last = rasterise(composition.frame, scene.geometry(), last.image);
    }

    /// Without their trailing blanks.
    std::vector<std::string> lines() {
        std::vector<std::string> all = raster().lines;
        for (std::string& line : all)
            line.erase(line.find_last_not_of(' ') + 1);
        return all;
    }

    std::string top() { return lines()[0]; }

    Time now{1h};
    Scene scene;
    Composer composer;
    Composition composition;
    Raster last;
};

} // namespace hd44780
