#pragma once

#include "base/clock.h"

#include <memory>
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
    double speed = 3;             ///< Cells a second. The liquid crystal smears above about four.
    bool hides_cut_number = true; ///< It is not saved, so only a held layer may have it off.
    bool operator==(const Text&) const = default;
};

/// Word-wrapped text. It leaves the rows that it does not need alone, and turns pages if it needs
/// more than there are.
struct Prose {
    std::string text;
    Align align = Align::left;
    bool literal = false;
    Duration within{};   ///< If not zero, pages turn fast enough for all to show in this time.
    bool hurried = true; ///< Otherwise they keep their usual pace, and take longer if need be.
    bool operator==(const Prose&) const = default;
};

struct Bar {
    double fraction = 0;
    bool track = false; ///< The empty part is drawn too.
    bool operator==(const Bar&) const = default;
};

/// A vertical bar in each column, from the left.
struct Graph {
    std::vector<double> fractions;
    bool operator==(const Graph&) const = default;
};

/// Large digits. What is not of their alphabet, such as a unit, is in ordinary letters.
struct BigText {
    static constexpr std::string_view alphabet = "0123456789:.- ,";
    std::string text;
    Align align = Align::left;
    bool tight = false; ///< Each digit has its margin inside its three cells, and no gap after it.
    bool operator==(const BigText&) const = default;
};

using Content = std::variant<Text, Prose, Bar, Graph, BigText>;

/// How far an animation has got. It runs only while its field shows, so all of it is seen. The
/// composer alone changes it.
struct Playhead {
    Duration age{}; ///< As of `running_since`, if that is set.
    std::optional<Time> running_since;
    Duration cycle{}; ///< How long it takes to show everything once. Zero until it has shown.

    Duration age_at(Time now) const {
        return age + std::max(now - running_since.value_or(now), 0ns);
    }
};

struct Field {
    Area area;
    Content content;
    std::shared_ptr<Playhead> playhead; ///< Only for content that can move. Copies share it.
};

/// Gives a field that can move a playhead, unless it has one.
std::shared_ptr<const Field> share(Field field);

/// Whether the second is the first with a small change, such as a clock's tick.
bool is_nearly_same(std::string_view before, std::string_view after);
/// Whether an animation should keep its place when one content replaces the other.
bool continues(const Content& before, const Content& after);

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
