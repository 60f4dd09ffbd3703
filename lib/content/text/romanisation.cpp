#include "content/text/romanisation.h"

#include "base/utf8.h"
#include "content/text/data.h"
#include "content/text/unicode.h"

#include <fmt/core.h>

#include <algorithm>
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
        if (line < key)
            lines = lines.substr(start + line.size() + 1);
        else
            lines = lines.substr(0, start);
    }
    return std::nullopt;
}

bool is_indic(char32_t character) {
    return character >= U'\u0900' && character <= U'\u0d7f';
}

/// Each Indic script has a block of 128 characters, in the order of the first, Devanagari.
char32_t as_devanagari(char32_t character) {
    constexpr char32_t block_size = 0x80;
    return U'\u0900' + character % block_size;
}

constexpr char32_t virama = U'\u094d';

bool is_indic_consonant(char32_t character) {
    const char32_t letter = as_devanagari(character);
    return is_indic(character) && letter >= U'क' && letter <= U'ह';
}

/// It replaces the a that a consonant has by itself. The virama does, with nothing.
bool is_indic_vowel_sign(char32_t character) {
    constexpr char32_t sign_aa = U'\u093e';
    constexpr std::u32string_view signs_of_vocalic_l = U"\u0962\u0963";
    if (!is_indic(character))
        return false;
    const char32_t sign = as_devanagari(character);
    return (sign >= sign_aa && sign <= virama) || is_among(sign, signs_of_vocalic_l);
}

bool is_thai_consonant(char32_t character) {
    return character >= U'ก' && character <= U'ฮ';
}

bool is_capital(char32_t character) {
    return to_lower(character) != character;
}

bool has_any_of(std::u32string_view text, std::u32string_view letters) {
    return text.find_first_of(letters) != text.npos;
}

bool is_alphanumeric(char32_t character) {
    return is_digit(character) || is_letter(character);
}

/// Spells one text. Each script's rules look at a letter's neighbours.
class Romaniser {
public:
    explicit Romaniser(std::u32string_view text)
        : text_(text), ukrainian_(has_any_of(text, U"їЇєЄґҐіІ") && !has_any_of(text, U"ыЫўЎэЭ")),
          serbian_(has_any_of(text, U"јЈљЉњЊћЋђЂџЏ")) {}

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
    char32_t previous() const { return character_or_space(text_, at_ - 1); }
    char32_t next() const { return character_or_space(text_, at_ + 1); }

    void copy(char32_t character) {
        if (after_han_ && is_alphanumeric(character))
            out_ += U' ';
        after_han_ = false;
        out_ += character;
    }

    void spell(char32_t letter) {
        std::u32string letters{unknown_character};
        if (const auto usual = romanised(letter))
            letters = decode_utf8(*usual);
        const Script script = script_of(letter);
        if (script == Script::han) {
            spell_han(letters);
        } else if (script == Script::kana) {
            spell_kana(letter, std::move(letters));
        } else if (is_indic(letter)) {
            spell_indic(letter, std::move(letters));
        } else if (is_thai_consonant(letter) && is_among(previous(), U"เแโใไ") && !out_.empty()) {
            // Thai writes these vowels before the consonant that they follow.
            const std::size_t vowel_length = romanised(previous()).value_or("").size();
            out_.insert(out_.size() - std::min(out_.size(), vowel_length), letters);
        } else {
            if (const auto special = in_context(to_lower(letter)))
                letters = *special;
            out_ += with_case_of(letter, std::move(letters));
        }
    }

    std::optional<std::u32string_view> in_context(char32_t letter) const {
        const char32_t before = to_lower(previous());
        // Elsewhere it is Bulgarian's vowel.
        if (letter == U'ъ' && is_among(to_lower(next()), U"еёюя"))
            return U"'";
        if (ukrainian_ && letter == U'и')
            return U"y";
        if (ukrainian_ && letter == U'г')
            return U"h";
        if (serbian_ && letter == U'х')
            return U"h";
        if (serbian_ && letter == U'ц')
            return U"c";
        if (is_among(letter, U"υύ") && is_among(before, U"οαε"))
            return U"u";
        if (letter == U'ո' && to_lower(next()) == U'ւ')
            return U"u";
        if (letter == U'ւ' && before == U'ո')
            return U"";
        return std::nullopt;
    }

    /// Zh at the start of a word, and ZH in a word of capitals.
    std::u32string with_case_of(char32_t letter, std::u32string letters) const {
        if (!is_capital(letter) || letters.empty())
            return letters;
        const bool in_capitals =
            is_capital(next()) || (is_capital(previous()) && !is_letter(next()));
        if (in_capitals)
            std::ranges::transform(letters, letters.begin(), to_upper);
        else
            letters.front() = to_upper(letters.front());
        return letters;
    }

    // Chinese has no spaces, so each syllable is a word.
    void spell_han(const std::u32string& letters) {
        if (!out_.empty() &&
            (after_han_ || is_alphanumeric(out_.back()) || is_among(out_.back(), U",.;:!?)")))
            out_ += U' ';
        out_ += letters;
        after_han_ = true;
    }

    void spell_kana(char32_t letter, std::u32string letters) {
        const bool follows_vowel = !out_.empty() && is_among(out_.back(), U"aiueo");
        const bool follows_syllable =
            follows_vowel && out_.size() > 1 && is_letter(out_[out_.size() - 2]);
        const bool is_small = letters.starts_with(U'~');
        if (letter == U'ッ') { // It doubles the next consonant.
            letters.clear();
            if (script_of(next()) == Script::kana)
                letters = decode_utf8(romanised(next()).value_or("").substr(0, 1));
        } else if (letter == U'ー') { // It lengthens a vowel.
            letters = {follows_vowel ? out_.back() : U'-'};
        } else if (is_small && follows_syllable) { // It takes the place of that syllable's vowel.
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
        constexpr char32_t first_after_gujarati = U'\u0b00';
        if (letter < first_after_gujarati && is_indic_consonant(letter) &&
            letters.ends_with(U'a')) {
            const bool ends_word =
                script_of(previous()) == Script::other && script_of(next()) != Script::other;
            const bool in_cluster = as_devanagari(previous()) == virama;
            if (ends_word && !in_cluster)
                letters.pop_back();
        }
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
    if (is_accent(letter) || letter == tatweel)
        return "";
    return look_up(to_lower(letter));
}

} // namespace

std::optional<std::string> romanised(char32_t letter) {
    const std::u32string parts = decompose(letter, Decomposition::compatible);
    // ά is romanised as our α is, but й is no и.
    const bool follows_base =
        transliteration(letter).empty() && !transliteration(parts.front()).empty();
    if (!follows_base) {
        if (const auto whole = from_tables(letter))
            return std::string(*whole);
    }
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
