#pragma once

#include "scene/drawing.h"
#include "scene/scene.h"

namespace hd44780 {

struct Composition {
    Frame frame;
    /// When something that is visible next moves. Empty if nothing does.
    std::optional<Time> changes_at;
    /// The layers that show in at least one cell.
    std::vector<std::string> visible_layers;
};

/// Flattens a scene into a frame. The result depends only on the scene and the time: the composer
/// merely keeps the layout of the texts that the last frame showed, so it is for one scene.
class Composer {
public:
    explicit Composer(const Rom& rom) : rom_(&rom) {}
    Composition compose(const Scene& scene, Time now);

private:
    class Pass;
    using Layouts = std::map<std::shared_ptr<const Field>, TextLayout>;

    const Rom* rom_;
    Layouts layouts_;
    std::uint64_t glyph_names_revision_ = 0;
};

} // namespace hd44780
