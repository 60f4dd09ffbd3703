#pragma once

#include <string>
#include <string_view>

/// What is left of a number that is cut would be another number.
namespace hd44780 {

/// How far beyond a cut the functions here look.
constexpr std::size_t number_look_ahead = 16;

/// Where the digits and their marks start that a cut at `width` goes through, be they one number,
/// an address or a list. `width`, if it goes through none.
std::size_t start_of_cut_figures(std::u32string_view text, std::size_t width);

/// The same for the one number among them that is cut.
std::size_t start_of_cut_number(std::u32string_view text, std::size_t width);

/// Cuts text to `width`, with # for what is left of a number. True if there is any.
bool cut_to_width(std::u32string& text, std::size_t width);

} // namespace hd44780
