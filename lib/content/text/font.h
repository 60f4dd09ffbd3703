#pragma once

#include "screen/image.h"

#include <map>
#include <optional>
#include <string_view>

namespace hd44780 {

/// The built-in font's dots for a character: drawn, borrowed from a look-alike, or composed of a
/// letter and its accents.
std::optional<Bitmap> font_drawing(char32_t character);

struct Icon {
    char32_t character = 0; ///< What stands for it in text.
    Bitmap drawing{};
};

/// The glyphs that have a name without anyone defining them.
const std::map<std::string_view, Icon>& icons();

} // namespace hd44780
