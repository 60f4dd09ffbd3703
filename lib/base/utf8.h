#pragma once

#include <string>
#include <string_view>

namespace hd44780 {

/// Stands for a grapheme that is no single character, such as a flag.
constexpr char32_t unknown_character = U'\uFFFD';
constexpr char32_t no_break_space = U'\u00A0';

/// A code point that Unicode keeps for a program's own use.
constexpr bool is_noncharacter(char32_t code) {
    return (code & 0xfffe) == 0xfffe || (code >= 0xfdd0 && code <= 0xfdef);
}

struct Utf8Character {
    char32_t code = 0;
    std::size_t length = 0; ///< In bytes. 0 if the text does not start with UTF-8.
};

Utf8Character first_character(std::string_view text);

/// The code points of UTF-8 text. A byte that is not UTF-8 is read as Windows-1252.
std::u32string decode_utf8(std::string_view text);
std::string encode_utf8(std::u32string_view text);

/// The start of the text, with no character cut in two.
std::string_view cut_to_bytes(std::string_view text, std::size_t most);

bool is_utf8(std::string_view text);
/// As UTF-8, with one character for each byte.
std::string from_latin1(std::string_view bytes);

} // namespace hd44780
