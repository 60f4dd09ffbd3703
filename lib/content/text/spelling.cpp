#include "content/text/spelling.h"

#include "content/text/romanisation.h"
#include "content/text/typeface.h"
#include "content/text/unicode.h"

#include <algorithm>
#include <set>

namespace hd44780 {
namespace {

char32_t neighbour(std::u32string_view text, std::size_t index) {
    return index < text.size() ? text[index] : U' ';
}

/// The capital of μ would make microseconds look like megaseconds.
void mark_lone_signs(std::u32string& text, const Typeface& typeface) {
    const auto is_greek = [](char32_t symbol) { return script_of(symbol) == Script::greek; };
    const auto is_latin = [](char32_t symbol) { return symbol <= U'z' && is_letter(symbol); };
    const bool has_words = std::ranges::adjacent_find(text, [&](char32_t one, char32_t other) {
                               return is_greek(one) && is_greek(other);
                           }) != text.end();
    const std::u32string original = text;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char32_t before = neighbour(original, i - 1);
        const char32_t after = neighbour(original, i + 1);
        if (is_greek(text[i]) && !is_greek(before) && !is_greek(after) &&
            (!has_words || is_latin(before) || is_latin(after)) && typeface.can_show(text[i]))
            text[i] += lone_sign;
    }
}

char32_t capital_of(char32_t letter, const Typeface& typeface) {
    const Script script = script_of(letter);
    // Greek in capitals has no accents.
    const char32_t capital = script == Script::greek
                                 ? to_upper(decompose(letter, Decomposition::canonical).front())
                             : script == Script::cyrillic ? to_upper(letter)
                                                          : letter;
    return typeface.can_show(capital) ? capital : letter;
}

void economise(std::u32string& text, Spelling spelling, const Typeface& typeface) {
    constexpr std::u32string_view marked = U"ЙЁЇҐ";
    const std::u32string_view borrowers = spelling == Spelling::few_substitutes ? U"З" : U"ЗУЬ";
    const std::u32string original = text;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const std::size_t mark = marked.find(text[i]);
        if ((mark == marked.npos && borrowers.find(text[i]) == borrowers.npos) ||
            typeface.character(text[i]).importance != Importance::letter)
            continue;
        // Alone or beside a digit, it would be read as a number.
        const char32_t before = neighbour(original, i - 1);
        const char32_t after = neighbour(original, i + 1);
        const bool in_word =
            (is_letter(before) || is_letter(after)) && !is_digit(before) && !is_digit(after);
        if (mark != marked.npos)
            text[i] = U"ИЕІГ"[mark];
        else if (in_word || !is_digit(shape_for(text[i])))
            text[i] += borrowed_shape;
    }
}

/// Each kana as the one or two cells that the ROM has for it.
std::u32string with_voicing_marks_apart(std::u32string_view text, const Typeface& typeface) {
    std::u32string cells;
    for (const char32_t symbol : text) {
        if (script_of(symbol) != Script::kana || typeface.can_show(symbol)) {
            cells += symbol;
            continue;
        }
        for (const char32_t part : decompose(symbol, Decomposition::canonical))
            cells += part == U'\u3099'         ? U'ﾞ'
                     : part == U'\u309A'       ? U'ﾟ'
                     : typeface.can_show(part) ? part
                                               : unknown_character;
    }
    return cells;
}

/// Half-width kana as whole ones, which is how the table has them.
std::u32string with_whole_kana(std::u32string_view text) {
    std::u32string whole;
    for (const char32_t symbol : text) {
        const bool half = symbol >= U'ｦ' && symbol <= U'ﾟ';
        const char32_t kana = half ? decompose(symbol, Decomposition::compatible).front() : symbol;
        const auto voiced = half && !whole.empty() && is_accent(kana)
                                ? compose(std::u32string{whole.back(), kana})
                                : std::nullopt;
        if (voiced)
            whole.pop_back();
        whole += voiced.value_or(kana);
    }
    return whole;
}

std::set<Script> scripts_to_romanise(std::u32string_view text, Spelling spelling,
                                     const Typeface& typeface) {
    std::set<Script> scripts;
    for (const char32_t letter : std::set(text.begin(), text.end())) {
        const Script script = script_of(letter);
        if (script == Script::none)
            continue;
        const char32_t shown =
            script == Script::kana ? decompose(letter, Decomposition::canonical).front() : letter;
        const bool too_costly =
            spelling == Spelling::romanised &&
            typeface.character(typeface.can_show(letter) ? letter : shown).importance ==
                Importance::letter;
        if (too_costly || (script != Script::kana && !typeface.can_show(letter)))
            scripts.insert(script);
    }
    return scripts;
}

} // namespace

char32_t shape_for(char32_t letter) {
    return U"3Yb"[std::u32string_view(U"ЗУЬ").find(letter)];
}

std::u32string spell(std::u32string text, Spelling spelling, const Typeface& typeface) {
    const auto has = [&](Script script) {
        return std::ranges::any_of(text,
                                   [&](char32_t symbol) { return script_of(symbol) == script; });
    };
    if (std::ranges::all_of(text,
                            [](char32_t symbol) { return script_of(symbol) == Script::none; }))
        return text;
    mark_lone_signs(text, typeface);
    std::set<Script> foreign = scripts_to_romanise(text, spelling, typeface);
    // Among kana they are kanji, whose readings are not the Chinese ones.
    if (has(Script::kana) && foreign.erase(Script::han) > 0) {
        std::ranges::replace_if(
            text,
            [&](char32_t symbol) {
                return script_of(symbol) == Script::han && !typeface.can_show(symbol);
            },
            unknown_character);
    }
    if (foreign.contains(Script::kana))
        text = with_whole_kana(text);
    const bool stops_too = foreign.contains(Script::han) || foreign.contains(Script::kana);
    text = romanise(text, [&](char32_t symbol) {
        return foreign.contains(script_of(symbol)) ||
               (stops_too &&
                std::u32string_view(U"。、「」").find(symbol) != std::u32string_view::npos);
    });
    if (spelling != Spelling::written && spelling != Spelling::romanised)
        std::ranges::transform(text, text.begin(), [&](char32_t symbol) {
            return script_of(symbol) == Script::none ? symbol : capital_of(symbol, typeface);
        });
    if (spelling == Spelling::few_substitutes || spelling == Spelling::more_substitutes)
        economise(text, spelling, typeface);
    return with_voicing_marks_apart(text, typeface);
}

} // namespace hd44780
