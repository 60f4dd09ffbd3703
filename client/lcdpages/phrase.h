#pragma once

#include "lcdpages/values/values.h"

namespace hd44780::pages {

/// Shows in the place of a value that has no fresh reading.
constexpr std::string_view placeholder = "--";

/// Text with ${value} and {glyph} in it. $$ is a dollar sign.
class Phrase {
public:
    Phrase() = default;
    /// Throws ErrorCode::invalid for a ${ that is not closed.
    explicit Phrase(std::string_view text);

    bool empty() const { return pieces_.empty(); }
    void add_names(Names& values) const;
    /// The words that stand in braces, and so may be glyphs.
    void add_braced_words(Names& words) const;

    /// For a request that is not literal. No value, or part of one, can name a glyph in it.
    std::string fill(const Values& values) const;

private:
    struct Piece {
        enum class Kind { text, braced, value } kind = Kind::text;
        std::string text;
    };

    void add(Piece::Kind kind, Names& names) const;

    std::vector<Piece> pieces_;
};

} // namespace hd44780::pages
