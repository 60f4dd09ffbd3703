#pragma once

#include "content/scene/composer.h"
#include "content/text/rasteriser.h"

namespace hd44780 {

/// Why something that was written does not show as it was meant.
struct Remark {
    std::string layer; ///< Empty for a notification, or the light.
    Area area;
    std::string_view cause; ///< covered, off, unknown, narrow, glyphs or light.
    std::string text;
};

/// `composition` and `raster` are of `scene` as it is. A page that only awaits its turn gets none.
std::vector<Remark> explain(const Scene& scene, const Composition& composition,
                            const Raster& raster);

} // namespace hd44780
