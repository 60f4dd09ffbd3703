#pragma once

#include "text/frame.h"
#include "text/glyphs.h"
#include "text/rom.h"

namespace hd44780 {

/// Text, with one symbol for each cell: a character that can be shown, \n, or a named glyph.
struct ShapedText {
    static constexpr char32_t first_name = 0x110000; ///< Just beyond Unicode.

    std::u32string symbols;
    std::vector<std::string> names; ///< Of the symbols from first_name on.
};

/// Decides how text looks on a module. For each character, in this order: a user's glyph of that
/// name; the ROM; the built-in font; its nearest plain form; a question mark.
class Typeface {
public:
    Typeface(const Rom& rom, const Glyphs& glyphs) : rom_(rom), glyphs_(glyphs) {}

    /// Unless the text is `literal`, {name} shows the glyph of that name. The result holds until a
    /// glyph is added or removed.
    /// With `cells`, only that many of the first symbols need be right.
    ShapedText shape(std::string_view text, bool literal,
                     std::optional<std::size_t> cells = {}) const;
    Cell cell(const ShapedText& text, std::size_t index) const;

    Cell character(char32_t character) const;
    /// A cell with just these dots. `character` is what it is called in text.
    Cell picture(char32_t character, const Bitmap& drawing, char32_t stand_in,
                 Importance importance) const;

private:
    const Bitmap* redrawn(char32_t character) const;
    bool can_show(char32_t character) const;
    std::u32string plain_form(char32_t character) const;
    char32_t stand_in_for(char32_t character) const;
    std::optional<std::string> name_at(std::u32string_view text) const;
    Cell named(const std::string& name) const;

    const Rom& rom_;
    const Glyphs& glyphs_;
};

} // namespace hd44780
