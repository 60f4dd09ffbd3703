#pragma once

#include "content/scene/field.h"
#include "content/text/typeface.h"

namespace hd44780 {

/// Part of a ShapedText.
struct Span {
    std::size_t start = 0;
    std::size_t length = 0;
    bool operator==(const Span&) const = default;
};

/// Breaks at line ends and spaces; inside a word only if it is longer than a row, and then inside a
/// number only if that is too.
std::vector<Span> wrap_words(std::u32string_view text, std::size_t width);

/// The costly part of drawing text, which is worth keeping from frame to frame.
struct TextLayout {
    ShapedText shaped;           ///< In the order that it shows in.
    std::vector<Span> rows;      ///< Of Prose.
    bool from_the_right = false; ///< A scroller whose first symbol is its rightmost.
    bool number_hidden = false;
    bool has_other_script = false; ///< Than Latin.
    int unknown = 0;               ///< Characters that show as ?.
};

/// Empty for content that has no text.
TextLayout lay_out(const Field& field, const Typeface& typeface, Spelling spelling);

} // namespace hd44780
