#pragma once

#include <string>
#include <vector>

namespace hd44780::pages {

struct Choice {
    std::string label;
    std::string value; ///< For $CHOICE.
};

/// One for each line that is not blank. A line with a tab has its label before that, and its value
/// after. Throws if there are none, or more than a menu holds.
std::vector<Choice> choices_in(const std::vector<std::string_view>& lines);

} // namespace hd44780::pages
