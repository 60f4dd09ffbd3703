#pragma once

#include "base/clock.h"

#include <string>
#include <variant>
#include <vector>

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
enum class Scroll { off, loop, bounce };

/// One row of text. If it does not fit, it is cut, or it scrolls.
struct Text {
    std::string text;
    Align align = Align::left;
    bool literal = false;
    Scroll scroll = Scroll::off;
    double speed = 3; ///< Cells a second. The liquid crystal smears above about four.
    bool operator==(const Text&) const = default;
};

/// Word-wrapped text. It leaves the rows that it does not need alone, and turns pages if it needs
/// more than there are.
struct Prose {
    std::string text;
    Align align = Align::left;
    bool literal = false;
    Duration within{}; ///< If not zero, pages turn fast enough for all to show in this time.
    bool operator==(const Prose&) const = default;
};

struct Bar {
    double fraction = 0;
    bool operator==(const Bar&) const = default;
};

/// A vertical bar in each column, from the left.
struct Graph {
    std::vector<double> fractions;
    bool operator==(const Graph&) const = default;
};

struct BigText {
    static constexpr std::string_view alphabet = "0123456789:.- ";
    std::string text;
    bool operator==(const BigText&) const = default;
};

using Content = std::variant<Text, Prose, Bar, Graph, BigText>;

struct Field {
    Area area;
    Content content;
    Time since; ///< When its animation began.
};

/// What a content counts towards limits::text_bytes.
inline std::size_t text_bytes_of(const Content& content) {
    const auto size = [](const auto& kind) -> std::size_t {
        if constexpr (requires { kind.text; })
            return kind.text.size();
        return 0;
    };
    return std::visit(size, content);
}

} // namespace hd44780
