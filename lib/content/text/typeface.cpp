#include "content/text/typeface.h"

#include "base/limits.h"
#include "base/utf8.h"
#include "content/text/font.h"
#include "content/text/romanisation.h"
#include "content/text/unicode.h"

#include <algorithm>
#include <charconv>

namespace hd44780 {
namespace {

constexpr char32_t nameless_glyph = U'¤';

bool is_space(char32_t character) {
    return character == U' ' || character == U'\n' || character == no_break_space;
}

bool is_raw_code(char32_t character) {
    return character >= first_raw_code + first_rom_code && character <= first_raw_code + 0xff;
}

bool is_raised(char32_t character) {
    return is_among(character, U"⁰¹²³⁴⁵⁶⁷⁸⁹");
}

/// Whether `form`, the plain form of `character`, would read as more digits of the number that
/// `symbols` ends with. 2⅓ is not 21/3, and 10⁶ is not 106.
bool would_join_number(std::u32string_view symbols, char32_t character, std::u32string_view form) {
    if (symbols.empty() || !is_digit(symbols.back()))
        return false;
    return is_digit(form.front()) && !is_digit(with_ascii_digit(character));
}

Importance importance_of(char32_t character, char32_t stand_in) {
    if (script_of(character) != Script::none)
        return Importance::letter;
    if (character <= U'~' || is_punctuation(character))
        return Importance::punctuation;
    const bool accented = decompose(character, Decomposition::canonical).front() == stand_in;
    return accented ? Importance::accent : Importance::character;
}

} // namespace

ShapedText Typeface::shape(std::string_view text, bool literal, Spelling spelling,
                           std::optional<std::size_t> cells) const {
    constexpr std::size_t longest_symbol = limits::name_bytes + 2;
    const std::size_t enough = cells ? *cells * longest_symbol : text.npos;
    std::u32string characters = visible_characters(text, enough);
    ShapedText shaped;
    if (is_japanese(characters, language_)) {
        ReadText read = read_kanji(characters, [this](char32_t kanji) { return can_show(kanji); });
        characters = std::move(read.text);
        shaped.lacks_dictionary = read.lacks_dictionary;
    }
    std::map<char32_t, std::u32string> forms; // A long text repeats its characters.
    char32_t previous = 0;
    for (std::u32string_view rest = characters; !rest.empty(); rest.remove_prefix(1)) {
        if (!literal && append_braced(shaped, rest)) {
            rest.remove_prefix(rest.find(U'}'));
            continue;
        }
        const char32_t current = rest.front();
        std::u32string& form = forms[current];
        if (form.empty())
            form = can_show(current) ? std::u32string{current} : plain_form(current);
        if (would_join_number(shaped.symbols, current, form) && !is_raised(previous))
            shaped.symbols += is_raised(current) ? U'^' : U' ';
        shaped.symbols += form;
        previous = current;
    }
    shaped.symbols = spell(std::move(shaped.symbols), spelling, *this);
    return shaped;
}

ReadText Typeface::characters_to_cut(std::string_view text) const {
    std::u32string characters = visible_characters(text);
    if (!is_japanese(characters, language_))
        return {.text = std::move(characters)};
    ShapedText shaped = shape(text, /*literal=*/true);
    for (char32_t& symbol : shaped.symbols)
        symbol &= ~lone_sign;
    return {.text = std::move(shaped.symbols), .lacks_dictionary = shaped.lacks_dictionary};
}

bool Typeface::append_braced(ShapedText& shaped, std::u32string_view text) const {
    if (auto name = name_at(text)) {
        const auto index = std::ranges::find(shaped.names, *name) - shaped.names.begin();
        if (index == std::ssize(shaped.names))
            shaped.names.push_back(std::move(*name));
        shaped.symbols += static_cast<char32_t>(ShapedText::first_name + index);
        return true;
    }
    if (const auto code = raw_code_at(text)) {
        shaped.symbols += *code;
        return true;
    }
    return false;
}

Cell Typeface::cell(const ShapedText& text, std::size_t index) const {
    const char32_t symbol = text.symbols[index];
    if (symbol >= lone_sign) {
        Cell sign = character(symbol - lone_sign);
        sign.importance = std::min(sign.importance, Importance::character);
        return sign;
    }
    if (symbol >= borrowed_shape) {
        const char32_t letter = symbol - borrowed_shape;
        return {.character = letter, .code = character(shape_for(letter)).code};
    }
    if (symbol >= ShapedText::first_name)
        return named(text.names[symbol - ShapedText::first_name]);
    return character(symbol);
}

Cell Typeface::character(char32_t character) const {
    if (is_space(character))
        return {};
    if (is_raw_code(character)) {
        const auto code = static_cast<std::uint8_t>(character - first_raw_code);
        const char32_t shown = rom_.character_at(code);
        return {.character = shown != 0 ? shown : nameless_glyph, .code = code};
    }
    if (const Bitmap* drawing = redrawn(character))
        return picture(character, *drawing, stand_in_for(character), Importance::glyph);
    if (const auto code = rom_.code_of(character)) {
        // A curly quote reads back as the straight one that shows. A letter stays itself, so that
        // its word does.
        const char32_t shown = rom_.character_at(*code);
        if (shown <= U'~' && !is_letter(character))
            return {.character = shown, .code = *code};
        return {.character = character, .code = *code};
    }
    const auto drawing = font_drawing(character);
    if (!drawing)
        return {.character = U'?', .code = '?', .unknown = true};
    const char32_t stand_in = stand_in_for(character);
    return picture(character, rom_.on_baseline(character, *drawing), stand_in,
                   importance_of(character, stand_in));
}

Cell Typeface::picture(char32_t character, const Bitmap& drawing, char32_t stand_in,
                       Importance importance) const {
    if (drawing == Bitmap{})
        return {.character = character};
    if (drawing == solid_bitmap) {
        if (const auto block = rom_.code_of(U'█'))
            return {.character = character, .code = *block};
    }
    Cell cell{.character = character,
              .drawing = drawing,
              .code = '#',
              .stand_in = U'#',
              .importance = importance};
    if (const auto code = rom_.code_of(stand_in)) {
        cell.code = *code;
        cell.stand_in = stand_in;
    }
    return cell;
}

const Bitmap* Typeface::redrawn(char32_t character) const {
    if (character <= U'~' || glyphs_.empty())
        return nullptr;
    const auto found = glyphs_.find(encode_utf8({&character, 1}));
    return found == glyphs_.end() ? nullptr : &found->second;
}

bool Typeface::can_show(char32_t character) const {
    return is_space(character) || is_raw_code(character) || rom_.code_of(character) ||
           redrawn(character) != nullptr || font_drawing(character);
}

/// 0 if not even the bare letter can be shown. A mark that makes the vowel stays before one that
/// gives its tone, as it comes first: ế is ê.
char32_t Typeface::with_fewer_accents(char32_t letter) const {
    std::u32string parts = decompose(letter, Decomposition::canonical);
    for (; parts.size() > 1 && is_accent(parts.back()); parts.pop_back()) {
        // The dot below comes first in Unicode's order, but is a tone.
        for (const std::u32string& fewer :
             {parts.substr(0, parts.size() - 1), parts[0] + parts.substr(2)}) {
            if (const auto simpler = compose(fewer); simpler && can_show(*simpler))
                return *simpler;
        }
    }
    return 0;
}

/// A letter of another script that has no plainer form stays, for spell() to romanise.
std::u32string Typeface::plain_form(char32_t character) const {
    constexpr char32_t to_katakana = U'ア' - U'あ';
    const Script script = script_of(character);
    if (script == Script::kana) {
        const bool is_hiragana = character >= U'ぁ' && character <= U'ゖ';
        return {is_hiragana ? character + to_katakana : character};
    }
    if (const char32_t simpler = with_fewer_accents(character))
        return {simpler};
    if (script != Script::none)
        return {character};
    if (const auto letters = transliteration(character); !letters.empty())
        return decode_utf8(letters);
    std::u32string plain;
    for (const char32_t part : decompose(with_ascii_digit(character), Decomposition::compatible)) {
        if (can_show(part))
            plain += part;
        else if (const auto letters = romanised(part))
            plain += decode_utf8(*letters);
        else
            return {unknown_character};
    }
    if (plain.empty())
        return {unknown_character};
    return plain;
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

std::optional<char32_t> Typeface::raw_code_at(std::u32string_view text) {
    if (!text.starts_with(U"{0") || text.size() < 6 || to_lower(text[2]) != U'x' || text[5] != U'}')
        return std::nullopt;
    const std::string digits = encode_utf8(text.substr(3, 2));
    const char* end = digits.data() + digits.size();
    std::uint8_t code = 0;
    if (std::from_chars(digits.data(), end, code, 16).ptr != end ||
        !is_raw_code(first_raw_code + code))
        return std::nullopt;
    return first_raw_code + code;
}

Cell Typeface::named(const std::string& name) const {
    const auto icon = icons().find(name);
    char32_t symbol = nameless_glyph;
    char32_t stand_in = U'?';
    if (icon != icons().end()) {
        symbol = icon->second.character;
        stand_in = stand_in_for(symbol);
    }
    if (const auto own = glyphs_.find(name); own != glyphs_.end())
        return picture(symbol, own->second, stand_in, Importance::glyph);
    if (const auto code = rom_.code_of(symbol))
        return {.character = symbol, .code = *code};
    return picture(symbol, rom_.on_baseline(symbol, icon->second.drawing), stand_in,
                   Importance::glyph);
}

} // namespace hd44780
