#pragma once

#include <functional>
#include <optional>
#include <string>

namespace hd44780 {

/// One letter in ASCII, if there is a way. It may be silent, and so empty.
std::optional<std::string> romanised(char32_t letter);

/// `text` with the letters that `chosen` picks in ASCII, or as unknown_character.
std::u32string romanise(std::u32string_view text, const std::function<bool(char32_t)>& chosen);

} // namespace hd44780
