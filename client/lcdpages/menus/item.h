#pragma once

#include "lcdpages/actions/action.h"
#include "lcdpages/conditions/condition.h"
#include "lcdpages/values/template.h"

namespace hd44780::pages {

struct Slider {
    std::string value; ///< It starts at this value's number.
    std::optional<double> start_otherwise;
    double min = 0;
    double max = 100;
    double step = 1;
    std::string unit;
};

/// A list to choose from: these lines, or those that the command prints.
struct ChoiceList {
    std::vector<std::string> lines;
    std::string command;
};

/// In a confirmation, this stands for the label of the choice.
constexpr std::string_view choice_mark = "$CHOICE";

/// A row of a menu, or what a key does. It may ask something before its action.
struct Item {
    Template text;
    std::string name; ///< For the log. It has no reading in it.
    std::string lane;
    Conditions when;
    std::optional<ChoiceList> choices;
    std::optional<Slider> slider;
    std::optional<Template> confirm; ///< The question.
    bool stays = false;
    Action action;
    Names values; ///< All that it shows or tests.

    bool leads_on() const { return choices || slider || action.opens_menu; }
};

/// After this long without a key, a menu closes.
constexpr Duration usual_menu_timeout = 30s;

struct Menu {
    Template title;
    Duration timeout = usual_menu_timeout;
    std::vector<Item> items;
    Names values; ///< Of its title and its items.
};

using Menus = std::map<std::string, Menu>;

/// What [keys] says of one key.
struct Binding {
    std::string key;
    bool is_long = false;
    bool repeats = false;
    Item item;
};

} // namespace hd44780::pages
