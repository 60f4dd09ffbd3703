#pragma once

#include "base/clock.h"
#include "lcdpages/values/template.h"

namespace hd44780::pages {

struct Row {
    enum class Kind { text, bar, graph, big };

    Kind kind = Kind::text;
    Template left; ///< All of the text, if there is no `right`.
    Template right;
    std::string value; ///< Of a bar or a graph.
    std::optional<double> min;
    std::optional<double> max;
    int height = 1;
    std::string_view align = "left";
    std::string_view scroll = "off";
    double speed = 3;
};

struct Page {
    Duration turn = 5s;
    std::vector<Row> rows;

    Names values() const;
};

/// The same rows, on pages that are no higher than the module.
std::vector<Page> fit(const std::vector<Page>& pages, int rows);

} // namespace hd44780::pages
