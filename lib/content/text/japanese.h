#pragma once

#include "content/text/language.h"

#include <functional>
#include <string>

namespace hd44780 {

/// Whether a text has kana, or has kanji while the language is Japanese.
bool is_japanese(std::u32string_view text, Language language);

struct ReadText {
    std::u32string text;
    bool lacks_dictionary = false; ///< Some kanji needed it.
};

/// `text` with each word that has a kanji in katakana, unless `can_show` accepts all its kanji. A
/// kanji with no known reading becomes unknown_character.
ReadText read_kanji(std::u32string_view text, const std::function<bool(char32_t)>& can_show);

/// What to do about ReadText::lacks_dictionary.
std::string dictionary_advice();

} // namespace hd44780
