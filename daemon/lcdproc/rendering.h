#pragma once

#include "lcdproc/screens.h"

namespace hd44780::lcdproc {

/// A screen in the scene's own terms.
struct Rendering {
    std::vector<Field> fields; ///< Later ones cover earlier ones.
    LayerSettings settings;
    /// When it must be rendered again. Text that scrolls sideways needs none: the scene moves it.
    std::optional<Time> changes_at;
};

/// `since` is when the screen came on.
Rendering render(const Screen& screen, const Geometry& geometry, Time since, Time now);

} // namespace hd44780::lcdproc
