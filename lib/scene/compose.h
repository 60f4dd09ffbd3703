#pragma once

#include "scene/scene.h"
#include "text/frame.h"

namespace hd44780 {

Frame compose(const Scene& scene);

} // namespace hd44780
