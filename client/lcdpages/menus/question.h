#pragma once

#include "lcdpages/menus/choices.h"
#include "lcdpages/menus/item.h"

/// The daemon's requests that show each step of a menu, without the `background` before them.
namespace hd44780::pages {

struct Question {
    std::vector<std::string> requests;
    std::vector<int> hidden; ///< Items, from 1.
    std::vector<int> leading;
    bool operator==(const Question&) const = default;

    std::vector<std::string> in_background(int tag) const;
};

/// A menu's text is literal, so an icon becomes the character that stands for it.
std::string menu_text(const Template& text, const Readings& readings);

/// The item's row in a menu. It is never empty.
std::string label_of(const Item& item, const Readings& readings);

/// `selected` counts from 0.
Question list_question(const Menu& menu, std::size_t selected, const Readings& readings, Time now);
Question choices_question(const std::string& title, const std::vector<Choice>& choices,
                          std::size_t selected, Duration timeout);
Question slider_question(const std::string& title, const Slider& slider, double start,
                         Duration timeout);
Question yes_or_no_question(const std::string& text, Duration timeout);

} // namespace hd44780::pages
