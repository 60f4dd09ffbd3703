#include "content/text/spelling.h"

#include "content/text/romanisation.h"
#include "content/text/typeface.h"
#include "content/text/unicode.h"

#include <algorithm>
#include <set>

namespace hd44780 {
namespace {

/// Capitals with a mark, and the same without it.
constexpr std::u32string_view marked_capitals = U"ЙЁЇҐ";
constexpr std::u32string_view unmarked_capitals = U"ИЕІГ";
/// Capitals that an ASCII sign passes for, and those signs.
constexpr std::u32string_view borrowing_capitals = U"ЗУЬ";
constexpr std::u32string_view borrowed_signs = U"3Yb";

bool is_greek(char32_t symbol) {
    return script_of(symbol) == Script::greek;
}

bool is_ascii_letter(char32_t symbol) {
    return symbol <= U'z' && is_letter(symbol);
}

bool has_greek_word(std::u32string_view text) {
    for (std::size_t i = 1; i < text.size(); ++i) {
        if (is_greek(text[i - 1]) && is_greek(text[i]))
            return true;
    }
    return false;
}

/// The capital of μ would make microseconds look like megaseconds.
void mark_lone_signs(std::u32string& text, const Typeface& typeface) {
    const bool has_words = has_greek_word(text);
    const std::u32string original = text;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char32_t before = character_or_space(original, i - 1);
        const char32_t after = character_or_space(original, i + 1);
        if (!is_greek(text[i]) || is_greek(before) || is_greek(after))
            continue;
        // In a Greek sentence, a letter that stands by itself is a word.
        const bool is_sign = !has_words || is_ascii_letter(before) || is_ascii_letter(after);
        if (is_sign && typeface.can_show(text[i]))
            text[i] += lone_sign;
    }
}

/// Any but a Greek or Cyrillic letter stays as it is.
char32_t capital_of(char32_t letter, const Typeface& typeface) {
    const Script script = script_of(letter);
    if (script != Script::greek && script != Script::cyrillic)
        return letter;
    char32_t base = letter;
    if (script == Script::greek) // Greek in capitals has no accents.
        base = decompose(letter, Decomposition::canonical).front();
    const char32_t capital = to_upper(base);
    return typeface.can_show(capital) ? capital : letter;
}

bool needs_glyph(char32_t letter, const Typeface& typeface) {
    return typeface.character(letter).importance == Importance::letter;
}

void substitute_capitals(std::u32string& text, Spelling spelling, const Typeface& typeface) {
    const std::u32string_view borrowers =
        spelling == Spelling::few_substitutes ? U"З" : borrowing_capitals;
    const std::u32string original = text;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char32_t letter = original[i];
        if (is_among(letter, marked_capitals) && needs_glyph(letter, typeface)) {
            text[i] = unmarked_capitals[marked_capitals.find(letter)];
        } else if (is_among(letter, borrowers) && needs_glyph(letter, typeface)) {
            // Alone or beside a digit, it would be read as a number.
            const char32_t before = character_or_space(original, i - 1);
            const char32_t after = character_or_space(original, i + 1);
            const bool in_word =
                (is_letter(before) || is_letter(after)) && !is_digit(before) && !is_digit(after);
            if (in_word || !is_digit(shape_for(letter)))
                text[i] += borrowed_shape;
        }
    }
}

/// Each kana as the one or two cells that the ROM has for it.
std::u32string with_voicing_marks_apart(std::u32string_view text, const Typeface& typeface) {
    constexpr char32_t combining_dakuten = U'\u3099';
    constexpr char32_t combining_handakuten = U'\u309A';
    std::u32string cells;
    for (const char32_t symbol : text) {
        if (script_of(symbol) != Script::kana || typeface.can_show(symbol)) {
            cells += symbol;
            continue;
        }
        for (const char32_t part : decompose(symbol, Decomposition::canonical)) {
            if (part == combining_dakuten)
                cells += U'ﾞ';
            else if (part == combining_handakuten)
                cells += U'ﾟ';
            else if (typeface.can_show(part))
                cells += part;
            else
                cells += unknown_character;
        }
    }
    return cells;
}

/// Half-width kana as whole ones, which is how the table has them.
std::u32string with_whole_kana(std::u32string_view text) {
    std::u32string whole;
    for (const char32_t symbol : text) {
        const bool half_width = symbol >= U'ｦ' && symbol <= U'ﾟ';
        if (!half_width) {
            whole += symbol;
            continue;
        }
        const char32_t kana = decompose(symbol, Decomposition::compatible).front();
        std::optional<char32_t> voiced;
        if (is_accent(kana) && !whole.empty())
            voiced = compose(std::u32string{whole.back(), kana});
        if (voiced)
            whole.back() = *voiced;
        else
            whole += kana;
    }
    return whole;
}

bool must_be_romanised(char32_t letter, Spelling spelling, const Typeface& typeface) {
    char32_t shown = letter;
    if (!typeface.can_show(letter)) {
        if (script_of(letter) != Script::kana)
            return true;
        // Its voicing mark gets a cell of its own.
        shown = decompose(letter, Decomposition::canonical).front();
    }
    return spelling == Spelling::romanised && needs_glyph(shown, typeface);
}

std::set<Script> scripts_to_romanise(std::u32string_view text, Spelling spelling,
                                     const Typeface& typeface) {
    std::set<Script> scripts;
    for (const char32_t letter : std::set(text.begin(), text.end())) {
        const Script script = script_of(letter);
        if (script != Script::none && must_be_romanised(letter, spelling, typeface))
            scripts.insert(script);
    }
    return scripts;
}

std::u32string romanise_scripts(std::u32string text, const std::set<Script>& scripts) {
    if (scripts.contains(Script::kana))
        text = with_whole_kana(text);
    const bool punctuation_too = scripts.contains(Script::han) || scripts.contains(Script::kana);
    return romanise(text, [&](char32_t symbol) {
        if (scripts.contains(script_of(symbol)))
            return true;
        return punctuation_too && is_among(symbol, U"。、「」");
    });
}

} // namespace

char32_t shape_for(char32_t letter) {
    return borrowed_signs[borrowing_capitals.find(letter)];
}

std::u32string spell(std::u32string text, Spelling spelling, const Typeface& typeface) {
    const bool all_latin = std::ranges::all_of(
        text, [](char32_t symbol) { return script_of(symbol) == Script::none; });
    if (all_latin)
        return text;
    mark_lone_signs(text, typeface);
    const std::set<Script> scripts = scripts_to_romanise(text, spelling, typeface);
    text = romanise_scripts(std::move(text), scripts);
    if (spelling != Spelling::written && spelling != Spelling::romanised) {
        for (char32_t& symbol : text)
            symbol = capital_of(symbol, typeface);
    }
    if (spelling == Spelling::few_substitutes || spelling == Spelling::more_substitutes)
        substitute_capitals(text, spelling, typeface);
    return with_voicing_marks_apart(text, typeface);
}

} // namespace hd44780
