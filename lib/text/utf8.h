#pragma once

#include <string>
#include <string_view>

namespace hd44780 {

/// The code points of UTF-8 text. A byte that is not UTF-8 is read as Windows-1252.
std::u32string decode_utf8(std::string_view text);
std::string encode_utf8(std::u32string_view text);

} // namespace hd44780
