#pragma once

#include <span>
#include <string_view>

/// Unicode's bidirectional algorithm. Symbols beyond Unicode are neutral.
namespace hd44780 {

/// Whether the first letter is of a script that runs from right to left.
bool starts_right_to_left(std::u32string_view paragraph);

/// Puts one row of a paragraph in the order that it shows in, from the left, with brackets
/// mirrored.
void reorder(std::span<char32_t> row, bool right_to_left);

} // namespace hd44780
