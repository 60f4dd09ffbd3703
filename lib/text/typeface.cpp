#include "text/typeface.h"

#include "base/limits.h"
#include "base/utf8.h"
#include "text/font.h"
#include "text/unicode.h"

#include <algorithm>

namespace hd44780 {
namespace {

constexpr char32_t nameless_glyph = U'¤';

bool is_space(char32_t character) {
    return character == U' ' || character == U'\n' || character == no_break_space;
}

} // namespace

ShapedText Typeface::shape(std::string_view text, bool literal,
                           std::optional<std::size_t> cells) const {
    constexpr std::size_t longest_symbol = limits::name_bytes + 2;
    const std::u32string characters =
        visible_characters(text, cells ? *cells * longest_symbol : text.npos);
    std::map<char32_t, std::u32string> forms; // A long text repeats its characters.
    ShapedText shaped;
    for (std::u32string_view rest = characters; !rest.empty(); rest.remove_prefix(1)) {
        if (auto name = literal ? std::nullopt : name_at(rest)) {
            const auto index = std::ranges::find(shaped.names, *name) - shaped.names.begin();
            if (index == std::ssize(shaped.names))
                shaped.names.push_back(std::move(*name));
            shaped.symbols += static_cast<char32_t>(ShapedText::first_name + index);
            rest.remove_prefix(rest.find(U'}'));
        } else {
            std::u32string& form = forms[rest.front()];
            if (form.empty())
                form = can_show(rest.front()) ? std::u32string{rest.front()}
                                              : plain_form(rest.front());
            shaped.symbols += form;
        }
    }
    return shaped;
}

Cell Typeface::cell(const ShapedText& text, std::size_t index) const {
    const char32_t symbol = text.symbols[index];
    return symbol < ShapedText::first_name ? character(symbol)
                                           : named(text.names[symbol - ShapedText::first_name]);
}

Cell Typeface::character(char32_t character) const {
    if (is_space(character))
        return {};
    if (const Bitmap* drawing = redrawn(character))
        return picture(character, *drawing, stand_in_for(character), Importance::glyph);
    if (const auto code = rom_.code_of(character)) {
        // A curly quote reads back as the straight one that shows. A letter stays itself, so that
        // its word does.
        const char32_t shown = rom_.character_at(*code);
        return {shown <= U'~' && !is_letter(character) ? shown : character, std::nullopt, *code};
    }
    const auto drawing = font_drawing(character);
    if (!drawing)
        return {U'?', std::nullopt, '?'};
    const char32_t stand_in = stand_in_for(character);
    const bool accented = decompose(character, Decomposition::canonical).front() == stand_in;
    return picture(character, *drawing, stand_in,
                   accented ? Importance::accent : Importance::character);
}

Cell Typeface::picture(char32_t character, const Bitmap& drawing, char32_t stand_in,
                       Importance importance) const {
    constexpr Bitmap solid{31, 31, 31, 31, 31, 31, 31, 31};
    const auto block = rom_.code_of(U'█');
    if (drawing == Bitmap{})
        return {character};
    if (drawing == solid && block)
        return {character, std::nullopt, *block};
    if (const auto code = rom_.code_of(stand_in))
        return {character, drawing, *code, stand_in, importance};
    return {character, drawing, '#', U'#', importance};
}

const Bitmap* Typeface::redrawn(char32_t character) const {
    if (character <= U'~' || glyphs_.empty())
        return nullptr;
    const auto found = glyphs_.find(encode_utf8({&character, 1}));
    return found == glyphs_.end() ? nullptr : &found->second;
}

bool Typeface::can_show(char32_t character) const {
    return is_space(character) || rom_.code_of(character) || redrawn(character) != nullptr ||
           font_drawing(character);
}

std::u32string Typeface::plain_form(char32_t character) const {
    if (const auto letters = transliteration(character); !letters.empty())
        return decode_utf8(letters);
    std::u32string plain;
    for (char32_t part : decompose(character, Decomposition::compatible)) {
        // Without its voicing mark a katakana is another syllable.
        if (part == U'\u3099' || part == U'\u309A')
            part = part == U'\u3099' ? U'ﾞ' : U'ﾟ';
        if (is_accent(part))
            continue;
        const std::u32string form =
            can_show(part) ? std::u32string{part} : decode_utf8(transliteration(part));
        if (form.empty())
            return U"?";
        plain += form;
    }
    return plain.empty() ? U"?" : plain;
}

/// The nearest single character of the ROM.
char32_t Typeface::stand_in_for(char32_t character) const {
    for (const char32_t form :
         {character, decompose(character, Decomposition::compatible).front()}) {
        if (rom_.code_of(form))
            return form;
        const std::string_view letters = transliteration(form);
        if (!letters.empty() && rom_.code_of(letters.front()))
            return letters.front();
    }
    return U'?';
}

std::optional<std::string> Typeface::name_at(std::u32string_view text) const {
    if (text.front() != U'{')
        return std::nullopt;
    const std::size_t end = text.substr(0, limits::name_bytes + 2).find(U'}');
    if (end == text.npos)
        return std::nullopt;
    std::string name = encode_utf8(text.substr(1, end - 1));
    if (!glyphs_.contains(name) && !icons().contains(name))
        return std::nullopt;
    return name;
}

Cell Typeface::named(const std::string& name) const {
    const auto icon = icons().find(name);
    const char32_t symbol = icon == icons().end() ? nameless_glyph : icon->second.character;
    const char32_t stand_in = icon == icons().end() ? U'?' : stand_in_for(symbol);
    if (const auto own = glyphs_.find(name); own != glyphs_.end())
        return picture(symbol, own->second, stand_in, Importance::glyph);
    if (const auto code = rom_.code_of(symbol))
        return {symbol, std::nullopt, *code};
    return picture(symbol, icon->second.drawing, stand_in, Importance::glyph);
}

} // namespace hd44780
