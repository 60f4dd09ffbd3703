#pragma once

#include "screen/image.h"

#include <string>

namespace hd44780::client {

struct LabelledArt {
    std::string label;
    std::vector<Bitmap> cells;
};

/// Dots as half-block characters, side by side under their labels, in rows that fit 80 columns.
std::string draw_art(const std::vector<LabelledArt>& items);

} // namespace hd44780::client
