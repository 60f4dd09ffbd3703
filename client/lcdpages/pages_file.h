#pragma once

#include "lcdpages/phrase.h"

namespace hd44780::pages {

struct Row {
    enum class Kind { text, bar, graph, big };

    Kind kind = Kind::text;
    Phrase left; ///< All of the text, if there is no `right`.
    Phrase right;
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

struct Alert {
    enum class Test { above, below, is, is_not };

    std::string value;
    Test test = Test::above;
    double threshold = 0;
    double margin = 0; ///< How far back a number must go before it can alert again.
    std::string word;
    Phrase text;
    Duration shows = 10s;
    Duration repeat{}; ///< Zero for never.
    std::string color;
};

struct Night {
    int from = 0; ///< Minutes after midnight.
    int to = 0;
    int backlight = 0;
};

struct PagesFile {
    std::vector<Page> pages;
    std::vector<Alert> alerts;
    std::optional<Night> night;
    Sources sources; ///< Of every value that the file defines or uses.
};

/// Throws ErrorCode::config, with the file, the line, the key and the cause.
PagesFile parse_pages(std::string_view content, const std::string& path);

} // namespace hd44780::pages
