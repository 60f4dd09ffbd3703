#pragma once

#include <string>

namespace hd44780 {

/// A rectangle of cells, counted from 0.
struct Area {
    int row = 0;
    int column = 0;
    int width = 0;
    int height = 1;
    bool operator==(const Area&) const = default;
};

enum class Align { left, center, right };

/// One row of text.
struct Text {
    std::string text;
    Align align = Align::left;
    bool literal = false;
    bool operator==(const Text&) const = default;
};

struct Field {
    Area area;
    Text content;
};

} // namespace hd44780
