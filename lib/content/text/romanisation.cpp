#include "content/text/romanisation.h"

#include "base/utf8.h"
#include "content/text/data.h"
#include "content/text/unicode.h"

#include <fmt/core.h>

#include <utility>

namespace hd44780 {
namespace {

/// The table is searched where it lies, so that it costs no private memory.
std::optional<std::string_view> look_up(char32_t letter) {
    const std::string key = fmt::format("{:05X}", static_cast<unsigned>(letter));
    for (std::string_view lines = data::romanised; !lines.empty();) {
        const std::size_t middle = lines.size() / 2;
        const std::size_t start = middle == 0 ? 0 : lines.rfind('\n', middle - 1) + 1;
        const std::string_view line = lines.substr(start, lines.find('\n', start) - start);
        if (line.starts_with(key))
            return line.substr(key.size());
        lines = line < key ? lines.substr(start + line.size() + 1) : lines.substr(0, start);
    }
    return std::nullopt;
}

bool among(char32_t character, std::u32string_view set) {
    return set.find(character) != set.npos;
}

bool is_indic(char32_t character) {
    return character >= U'\u0900' && character <= U'\u0d7f';
}

bool is_indic_consonant(char32_t character) {
    return is_indic(character) && character % 0x80 >= 0x15 && character % 0x80 <= 0x39;
}

/// It replaces the a that a consonant has by itself. The virama does, with nothing.
bool is_indic_vowel_sign(char32_t character) {
    const char32_t place = character % 0x80;
    return is_indic(character) &&
           ((place >= 0x3e && place <= 0x4d) || place == 0x62 || place == 0x63);
}

bool is_alphanumeric(char32_t character) {
    return is_digit(character) || is_letter(character);
}

/// Spells one text. Each script's rules look at a letter's neighbours.
class Romaniser {
public:
    explicit Romaniser(std::u32string_view text)
        : text_(text), ukrainian_(text.find_first_of(U"їЇєЄґҐіІ") != text.npos &&
                                  text.find_first_of(U"ыЫўЎэЭ") == text.npos),
          serbian_(text.find_first_of(U"јЈљЉњЊћЋђЂџЏ") != text.npos) {}

    std::u32string run(const std::function<bool(char32_t)>& chosen) {
        for (at_ = 0; at_ < text_.size(); ++at_) {
            if (chosen(text_[at_]))
                spell(text_[at_]);
            else
                copy(text_[at_]);
        }
        return std::move(out_);
    }

private:
    char32_t near(std::ptrdiff_t offset) const {
        const auto index = static_cast<std::size_t>(static_cast<std::ptrdiff_t>(at_) + offset);
        return index < text_.size() ? text_[index] : U' ';
    }

    void copy(char32_t character) {
        if (std::exchange(after_han_, false) && is_alphanumeric(character))
            out_ += U' ';
        out_ += character;
    }

    void spell(char32_t letter) {
        const auto usual = romanised(letter);
        std::u32string letters = usual ? decode_utf8(*usual) : std::u32string{unknown_character};
        const Script script = script_of(letter);
        if (script == Script::han)
            return spell_han(letters);
        if (script == Script::kana)
            return spell_kana(letter, letters);
        if (is_indic(letter))
            return spell_indic(letter, letters);
        // Thai writes these vowels before the consonant that they follow.
        if (among(near(-1), U"เแโใไ") && letter >= U'ก' && letter <= U'ฮ' && !out_.empty()) {
            out_.insert(out_.size() -
                            std::min(out_.size(), romanised(near(-1)).value_or("").size()),
                        letters);
            return;
        }
        if (const auto special = in_context(to_lower(letter)))
            letters = *special;
        out_ += with_case_of(letter, std::move(letters));
    }

    std::optional<std::u32string_view> in_context(char32_t letter) const {
        const char32_t before = to_lower(near(-1));
        if (letter == U'ъ' &&
            among(to_lower(near(1)), U"еёюя")) // Elsewhere it is Bulgarian's vowel.
            return U"'";
        if (ukrainian_ && among(letter, U"иг"))
            return letter == U'и' ? U"y" : U"h";
        if (serbian_ && among(letter, U"хц"))
            return letter == U'х' ? U"h" : U"c";
        if (among(letter, U"υύ") && among(before, U"οαε"))
            return U"u";
        if (letter == U'ո' && to_lower(near(1)) == U'ւ')
            return U"u";
        if (letter == U'ւ' && before == U'ո')
            return U"";
        return std::nullopt;
    }

    /// Zh at the start of a word, and ZH in a word of capitals.
    std::u32string with_case_of(char32_t letter, std::u32string letters) const {
        const auto is_capital = [](char32_t code) { return to_lower(code) != code; };
        const bool all = is_capital(near(1)) || (is_capital(near(-1)) && !is_letter(near(1)));
        for (std::size_t i = 0; is_capital(letter) && i < letters.size() && (i == 0 || all); ++i)
            letters[i] = to_upper(letters[i]);
        return letters;
    }

    // Chinese has no spaces, so each syllable is a word.
    void spell_han(const std::u32string& letters) {
        if (!out_.empty() &&
            (after_han_ || is_alphanumeric(out_.back()) || among(out_.back(), U",.;:!?)")))
            out_ += U' ';
        out_ += letters;
        after_han_ = true;
    }

    void spell_kana(char32_t letter, std::u32string letters) {
        const bool follows_vowel = !out_.empty() && among(out_.back(), U"aiueo");
        if (letter == U'ッ') { // It doubles the next consonant.
            letters = script_of(near(1)) == Script::kana
                          ? decode_utf8(romanised(near(1)).value_or("").substr(0, 1))
                          : U"";
        } else if (letter == U'ー') {
            letters = {follows_vowel ? out_.back() : U'-'};
        } else if (letters.starts_with(U'~') && follows_vowel && out_.size() > 1 &&
                   is_letter(out_[out_.size() - 2])) { // A small kana takes that vowel's place.
            out_.pop_back();
            if (out_.ends_with(U"sh") || out_.ends_with(U"ch") || out_.ends_with(U'j'))
                std::erase(letters, U'y');
        }
        std::erase(letters, U'~');
        out_ += letters;
    }

    void spell_indic(char32_t letter, std::u32string letters) {
        if (is_indic_vowel_sign(letter) && out_.ends_with(U'a'))
            out_.pop_back();
        // From Hindi to Gujarati a word's last a is silent, unless it follows a cluster.
        constexpr char32_t virama = 0x4d;
        if (letter < U'\u0b00' && is_indic_consonant(letter) &&
            script_of(near(1)) != Script::other && script_of(near(-1)) == Script::other &&
            near(-1) % 0x80 != virama && letters.ends_with(U'a'))
            letters.pop_back();
        out_ += letters;
    }

    std::u32string_view text_;
    bool ukrainian_;
    bool serbian_;
    std::size_t at_ = 0;
    bool after_han_ = false;
    std::u32string out_;
};

std::optional<std::string_view> from_tables(char32_t letter) {
    if (const std::string_view own = transliteration(letter); !own.empty())
        return own;
    if (const std::string_view small = transliteration(to_lower(letter)); !small.empty())
        return small;
    if (const auto found = look_up(letter))
        return found;
    constexpr char32_t tatweel = U'\u0640'; // It only lengthens a stroke.
    return is_accent(letter) || letter == tatweel ? std::optional("") : look_up(to_lower(letter));
}

} // namespace

std::optional<std::string> romanised(char32_t letter) {
    const std::u32string parts = decompose(letter, Decomposition::compatible);
    // ά is romanised as our α is, but й is no и.
    const bool follows_base =
        transliteration(letter).empty() && !transliteration(parts.front()).empty();
    if (const auto whole = follows_base ? std::nullopt : from_tables(letter))
        return std::string(*whole);
    std::string letters;
    for (const char32_t part : parts) {
        const auto some = from_tables(part);
        if (!some)
            return std::nullopt;
        letters += *some;
    }
    return letters;
}

std::u32string romanise(std::u32string_view text, const std::function<bool(char32_t)>& chosen) {
    return Romaniser(text).run(chosen);
}

} // namespace hd44780
