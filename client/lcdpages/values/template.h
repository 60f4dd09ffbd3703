#pragma once

#include "lcdpages/values/readings.h"

namespace hd44780::pages {

/// Text with ${value} and {glyph} in it. $$ is a dollar sign.
class Template {
public:
    Template() = default;
    /// Throws ErrorCode::invalid for a ${ that is not closed.
    explicit Template(std::string_view text);

    Names values() const { return texts_of(Piece::Kind::value); }
    /// The words that stand in braces, and so may be glyphs.
    Names braced_words() const { return texts_of(Piece::Kind::braced); }

    /// For a request that is not literal. No value, or part of one, can name a glyph in it.
    std::string fill(const Readings& readings) const;

private:
    struct Piece {
        enum class Kind { text, braced, value };

        Kind kind = Kind::text;
        std::string text;
    };

    /// Returns how many bytes of `text` it has taken.
    std::size_t add_first_piece(std::string_view text);
    Names texts_of(Piece::Kind kind) const;

    std::vector<Piece> pieces_;
};

} // namespace hd44780::pages
