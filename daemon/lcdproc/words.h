#pragma once

#include "base/error.h"

#include <string>
#include <string_view>
#include <vector>

/// The LCDproc client protocol, version 0.3. Its mistakes throw Error, whose message follows
/// "huh?".
namespace hd44780::lcdproc {

using Words = std::vector<std::string>;

/// Blanks separate words, and a backslash escapes anywhere. A double quote or a brace, anywhere in
/// a word, groups all up to its partner, which ends the word.
Words split_words(std::string_view line);

/// The reply line for a mistake.
std::string huh(const Error& error);

/// As LCDd reads a number: its leading digits, or 0 if it has none. Kept far from overflow.
int leading_number(std::string_view word);

} // namespace hd44780::lcdproc
