#pragma once

#include "lcdpages/values/readings.h"

namespace hd44780::pages {

/// Text with ${value} and {glyph} in it. $$ is a dollar sign.
class Template {
public:
    Template() = default;
    /// Throws ErrorCode::invalid for a ${ that is not closed.
    explicit Template(std::string_view text);
    /// Nothing in it names a value or a glyph.
    static Template of_data(std::string_view text);

    bool is_empty() const { return pieces_.empty(); }
    /// Without its values and glyphs.
    std::string plain_words() const;
    Names values() const { return texts_of(Piece::Kind::value); }
    /// What stands between { and }.
    Names glyphs() const { return texts_of(Piece::Kind::braced); }
    /// The plain text after each $ that is neither doubled nor the start of a value.
    Names texts_after_lone_dollars() const;
    /// For a request that is not literal. No value, or part of one, can name a glyph in it.
    /// The value `left_out` shows as if it had no reading.
    std::string fill(const Readings& readings, std::string_view left_out = {}) const;
    /// How many bytes of that come before the first value. 0 if it has no value.
    std::size_t lead_length() const;

private:
    struct Piece {
        enum class Kind { text, braced, value };

        Kind kind = Kind::text;
        std::string text;
    };

    /// Returns how many bytes of `text` it has taken.
    std::size_t add_first_piece(std::string_view text);
    Names texts_of(Piece::Kind kind) const;
    static std::string markup_of_piece(const Piece& piece);

    std::vector<Piece> pieces_;
};

// Markup is text for a request that is not literal.

/// Nothing in it can name a glyph.
std::string markup_of_data(std::string_view text);
/// For the file's text, where {name} is a glyph and $ is only a dollar sign.
std::string markup_of_own_text(std::string_view text);
std::string markup_of(const Reading& reading);

} // namespace hd44780::pages
