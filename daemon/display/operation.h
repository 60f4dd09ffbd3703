#pragma once

#include "content/scene/scene.h"

#include <functional>

namespace hd44780 {

/// A checked change to the scene. It is whole, or throws and changes nothing.
using Operation = std::function<void(Scene&, Time now)>;

} // namespace hd44780
