#pragma once

#include <string>
#include <string_view>

namespace hd44780 {

/// The code points of UTF-8 text. A byte that is not UTF-8 is read as Windows-1252.
std::u32string decode_utf8(std::string_view text);
std::string encode_utf8(std::u32string_view text);

bool is_utf8(std::string_view text);
/// As UTF-8, with one character for each byte.
std::string from_latin1(std::string_view bytes);

} // namespace hd44780
