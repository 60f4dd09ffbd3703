#pragma once

#include "text/frame.h"
#include "text/glyphs.h"

namespace hd44780 {

/// Text as cells. Unless it is `literal`, {name} shows the glyph of that name. A character outside
/// ASCII becomes a question mark, and a control character vanishes.
std::vector<Cell> shape(std::string_view text, const Glyphs& glyphs, bool literal);

} // namespace hd44780
