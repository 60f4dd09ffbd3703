#pragma once

#include "screen/image.h"

#include <map>
#include <string_view>
#include <vector>

/// The files in text/data, which the build embeds, and their common syntax: lines of words, where
/// // starts a comment line.
namespace hd44780::data {

extern const std::string_view accents, font, icons, lookalikes, plain, rom_a00, rom_a02,
    rom_cyrillic, rom_st7032, rom_st7066_0b, short_capitals;

/// What tools/romanise prints.
extern const std::string_view romanised;

using Words = std::vector<std::string_view>;

std::vector<Words> lines_of(std::string_view file);

/// A character written as itself, or as U+XXXX.
char32_t character_of(std::string_view word);

/// Blocks of a line of labels over eight lines of dots.
std::vector<std::pair<std::string_view, Bitmap>> art_of(std::string_view file);

/// The characters that look the same as `character` on a 5x8 grid, itself perhaps among them.
std::u32string_view lookalikes_of(char32_t character);

} // namespace hd44780::data
