#pragma once

#include <string>

/// How a text in Cyrillic, Greek, Hebrew or kana gets by with few glyphs. A spelling applies to a
/// whole text, so that no word mixes scripts.
namespace hd44780 {

class Typeface;

/// From the best to the one that needs no glyph.
enum class Spelling {
    written,
    capitals,        ///< Many more of them look like Latin letters.
    few_substitutes, ///< Capitals, with И, Е, І and Г for Й, Ё, Ї and Ґ, and the ROM's 3 for З.
    more_substitutes, ///< Also the ROM's Y and b for У and Ь, which they all but are.
    romanised,
};

/// Added to a letter that is shown by the ROM's sign of a like shape.
constexpr char32_t borrowed_shape = 0x400000;
/// Added to a letter that is a sign among Latin ones, as in μs or ΔT.
constexpr char32_t lone_sign = 0x800000;

/// The ASCII sign that passes for a capital.
char32_t shape_for(char32_t letter);

/// Leaves only characters that `typeface` can show, and unknown_character. A script that it cannot
/// show all of is romanised whatever the spelling. Symbols beyond Unicode pass through.
std::u32string spell(std::u32string text, Spelling spelling, const Typeface& typeface);

} // namespace hd44780
