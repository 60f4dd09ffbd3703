#pragma once

#include "content/text/frame.h"
#include "content/text/glyphs.h"
#include "content/text/japanese.h"
#include "content/text/rom.h"
#include "content/text/spelling.h"

namespace hd44780 {

/// This and the 255 after it, from a private-use plane, stand for the ROM's codes.
constexpr char32_t first_raw_code = 0x10fe00;
/// The codes below this are CGRAM, which is the daemon's to share out.
constexpr std::uint8_t first_rom_code = 0x10;

/// Text, with one symbol for each cell: a character that can be shown, perhaps with one of
/// spelling.h's marks; unknown_character; \n; a raw code; or a named glyph.
struct ShapedText {
    static constexpr char32_t first_name = 0x110000; ///< Just beyond Unicode.

    std::u32string symbols;
    std::vector<std::string> names; ///< Of the symbols from first_name on.
    bool lacks_dictionary = false;  ///< Its kanji are unknown for that reason.
};

/// Decides how text looks on a module. For each character, in this order: a user's glyph of that
/// name; the ROM; the built-in font; its nearest plain form, its reading or its romanisation; a
/// question mark.
class Typeface {
public:
    Typeface(const Rom& rom, const Glyphs& glyphs, Language language = {})
        : rom_(rom), glyphs_(glyphs), language_(language) {}

    /// Unless the text is `literal`, {name} shows the glyph of that name, and {0xF4} that code. The
    /// result holds until a glyph is added or removed.
    /// With `cells`, only that many of the first symbols need be right.
    ShapedText shape(std::string_view text, bool literal, Spelling spelling = Spelling::written,
                     std::optional<std::size_t> cells = {}) const;
    /// The visible characters of literal text, for one who cuts it into rows. Japanese comes as it
    /// will show, since a part of it would be read in another way.
    ReadText characters_to_cut(std::string_view text) const;
    Cell cell(const ShapedText& text, std::size_t index) const;

    bool can_show(char32_t character) const;
    Cell character(char32_t character) const;
    /// A cell with just these dots. `character` is what it is called in text.
    Cell picture(char32_t character, const Bitmap& drawing, char32_t stand_in,
                 Importance importance) const;

private:
    /// Appends the symbol for a {name} or a {0xF4} at the front of `text`. False if there is none.
    bool append_braced(ShapedText& shaped, std::u32string_view text) const;
    const Bitmap* redrawn(char32_t character) const;
    char32_t with_fewer_accents(char32_t letter) const;
    std::u32string plain_form(char32_t character) const;
    char32_t stand_in_for(char32_t character) const;
    std::optional<std::string> name_at(std::u32string_view text) const;
    static std::optional<char32_t> raw_code_at(std::u32string_view text);
    Cell named(const std::string& name) const;

    const Rom& rom_;
    const Glyphs& glyphs_;
    Language language_;
};

} // namespace hd44780
