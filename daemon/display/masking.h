#pragma once

#include "content/scene/composer.h"
#include "content/text/rasteriser.h"
#include "module/module_thread.h"

namespace hd44780 {

/// Keeps from clients the one cell of masked text that the module shows, and whatever would let
/// them work it out.
class Masking {
public:
    /// Call for each composition.
    void update(const Composition& composition, const Geometry& geometry);
    /// Call for each image that goes to the module.
    void note_posted(std::uint64_t serial);

    /// `real`, or else the same screen without the secret.
    const Raster& for_clients(const Raster& real) const { return censored_ ? *censored_ : real; }
    /// If the report is of a secret image, it gets back what `before` said of the glass.
    void censor(ModuleReport& report, const ModuleReport& before) const;

private:
    std::optional<Raster> censored_;
    std::uint64_t last_secret_serial_ = 0;
};

} // namespace hd44780
