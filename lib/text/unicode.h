#pragma once

#include <string>
#include <string_view>

namespace hd44780 {

/// Stands for a grapheme that is no single character, such as a flag.
constexpr char32_t unknown_character = U'\uFFFD';
constexpr char32_t no_break_space = U'\u00A0';

/// What a person would see of UTF-8 text: one composed character for each grapheme. Accents that do
/// not compose, invisible characters and terminal escape sequences are dropped. Tabs become spaces,
/// and line ends \n, except at the very end.
/// It may stop once it has `enough`.
std::u32string visible_characters(std::string_view text, std::size_t enough = std::u32string::npos);

enum class Decomposition { canonical, compatible };
std::u32string decompose(char32_t character, Decomposition kind);

bool is_accent(char32_t character);
bool is_letter(char32_t character);

/// The character in ASCII letters, if text/data/plain.txt has it.
std::string_view transliteration(char32_t character);

} // namespace hd44780
