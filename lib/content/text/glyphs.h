#pragma once

#include "screen/image.h"

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace hd44780 {

/// The glyphs that users have defined.
using Glyphs = std::map<std::string, Bitmap, std::less<>>;

/// Returns the name as a key of Glyphs, or throws if it cannot name a glyph.
std::string parse_glyph_name(std::string_view name);

/// Seven or eight rows, each written as 10, 0x0a, 0b01010, B01010 or .#.#., and perhaps
/// still with the commas and brackets of the program that they were pasted from.
Bitmap parse_bitmap(const std::vector<std::string>& words);

} // namespace hd44780
