#pragma once

#include "base/utf8.h"

#include <optional>
#include <string>
#include <string_view>

namespace hd44780 {

/// What a person would see of UTF-8 text: one composed character for each grapheme, or in India's
/// and South-East Asia's scripts its letters and vowel signs. Other accents that do not compose,
/// invisible characters and terminal escape sequences are dropped. Tabs become spaces, and line
/// ends \n, except at the very end.
/// It may stop once it has `enough`.
std::u32string visible_characters(std::string_view text, std::size_t enough = std::u32string::npos);

enum class Decomposition { canonical, compatible };
std::u32string decompose(char32_t character, Decomposition kind);

/// The one character that a letter and its accents make, if there is one.
std::optional<char32_t> compose(std::u32string_view parts);

/// The length of the terminal escape sequence (ECMA-48) at the front of `text`, or 0.
std::size_t escape_sequence_length(std::u32string_view text);

/// Of letters, and of the signs that belong to them. Latin letters count as none.
enum class Script { none, greek, cyrillic, hebrew, kana, han, other };
Script script_of(char32_t character);

/// Beyond either end of `text` it is a space, so that every character has two neighbours.
constexpr char32_t character_or_space(std::u32string_view text, std::size_t index) {
    return index < text.size() ? text[index] : U' ';
}

constexpr bool is_among(char32_t character, std::u32string_view set) {
    return set.find(character) != set.npos;
}

constexpr bool is_digit(char32_t character) {
    return character >= U'0' && character <= U'9';
}
/// Any script's digit as an ASCII one, and anything else as it is.
char32_t with_ascii_digit(char32_t character);
char32_t to_upper(char32_t character);
char32_t to_lower(char32_t character);
bool is_punctuation(char32_t character);
bool is_accent(char32_t character);
bool is_letter(char32_t character);

/// How many columns a terminal gives it: 0, 1 or 2.
int terminal_width(char32_t character);
/// Katakana and their signs as the half-width forms that the ROM has; anything else as it is.
char32_t half_width_form(char32_t character);

/// Whether text has a number or its dashes, or else no letters at all.
bool is_fit_for_big_digits(std::string_view text);

/// A plainer form of the character, if text/data/plain.txt has it.
std::string_view transliteration(char32_t character);

} // namespace hd44780
