#pragma once

#include "content/scene/field.h"
#include "lcdpages/conditions/condition.h"
#include "lcdpages/values/template.h"
#include "screen/light.h"

namespace hd44780::pages {

/// An end of a bar or a graph: a number, or a value's.
struct Bound {
    Quantity fixed;
    std::string value;
};

struct Row {
    enum class Kind { text, bar, graph, big };

    Kind kind = Kind::text;
    Template label; ///< It stands still beside text that scrolls or is aligned.
    Template left;  ///< All of the text, if there is no `right`.
    Template right;
    std::string value; ///< Of a bar or a graph.
    std::optional<Bound> min;
    std::optional<Bound> max;
    bool track = false;
    int height = 1;
    Align align = Align::left;
    Scroll scroll = Scroll::off;
    double speed = 3;
};

struct Page {
    std::string name;
    Duration turn = 5s;
    Conditions when;
    bool is_only_by_action = false;
    Names on_change; ///< With any, it shows only when one of these changes.
    std::optional<int> backlight;
    std::optional<Colour> colour;
    std::vector<Row> rows;
    /// The same for two pages that are written the same.
    std::string fingerprint;
    bool is_pushed = false; ///< It comes from a message, and not from the file.

    // These are set by fit().
    std::size_t number = 0; ///< Its place in the file, from 1.
    std::size_t part = 0;   ///< From 0, for a page that is higher than the module.
    Names values;           ///< Those that its rows show.

    /// Its name, or else "Page 2".
    std::string label() const { return name.empty() ? fmt::format("Page {}", number) : name; }
};

/// The same rows, on pages that are no higher than the module.
std::vector<Page> fit(const std::vector<Page>& pages, int rows);

} // namespace hd44780::pages
