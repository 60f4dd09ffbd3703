#include "content/text/japanese.h"

#include "content/text/kanji_dictionary.h"
#include "content/text/unicode.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>

namespace hd44780 {
namespace {

using CanShow = std::function<bool(char32_t)>;

bool needs_reading(char32_t character, const CanShow& can_show) {
    return script_of(character) == Script::han && !can_show(character);
}

bool any_needs_reading(std::u32string_view text, const CanShow& can_show) {
    return std::ranges::any_of(text, [&](char32_t one) { return needs_reading(one, can_show); });
}

/// The dictionary reads a kanji that stands alone in a date as the noun: the moon, or a tree.
std::u32string_view reading_in_date(char32_t before, char32_t kanji, char32_t after) {
    constexpr std::u32string_view weekdays = U"月火水木金土日";
    constexpr std::array<std::u32string_view, 7> weekday_readings{U"ゲツ", U"カ", U"スイ", U"モク",
                                                                  U"キン", U"ド", U"ニチ"};
    if (kanji == U'月' && is_digit(with_ascii_digit(before)))
        return U"ガツ";
    if (is_among(kanji, weekdays) && is_among(before, U"(（") && is_among(after, U")）"))
        return weekday_readings.at(weekdays.find(kanji));
    return U"";
}

/// How much of a long text to read at once: up to the end of a phrase, if there is one.
std::size_t length_of_passage(std::u32string_view text) {
    constexpr std::size_t longest = 128;
    if (text.size() <= longest)
        return text.size();
    const std::size_t last_stop = text.find_last_of(U" \n。、！？", longest - 1);
    return last_stop == text.npos ? longest : last_stop + 1;
}

/// A word that joins two kinds of weather in a forecast, such as 曇時々雨.
struct ForecastWord {
    std::size_t start = 0;
    std::u32string_view word;
    std::u32string_view reading;
};

/// The first in `text`. The dictionary misreads these, and the weather beside them.
std::optional<ForecastWord> find_forecast_word(std::u32string_view text) {
    constexpr auto words = std::to_array<std::pair<std::u32string_view, std::u32string_view>>(
        {{U"時々", U"トキドキ"}, {U"一時", U"イチジ"}, {U"のち", U"ノチ"}, {U"後", U"ノチ"}});
    for (std::size_t start = 1; start < text.size(); ++start) {
        if (!is_among(text[start - 1], U"晴曇雨雪れり"))
            continue;
        for (const auto& [word, reading] : words) {
            if (text.substr(start).starts_with(word) &&
                is_among(character_or_space(text, start + word.size()), U"晴曇雨雪"))
                return ForecastWord{start, word, reading};
        }
    }
    return std::nullopt;
}

class KanjiReader {
public:
    KanjiReader(const KanjiDictionary& dictionary, const CanShow& can_show)
        : dictionary_(dictionary), can_show_(can_show) {}

    std::u32string read(std::u32string_view text) {
        while (!text.empty()) {
            const std::u32string_view passage = text.substr(0, length_of_passage(text));
            if (const std::optional<ForecastWord> forecast = find_forecast_word(passage)) {
                read_passage(passage.substr(0, forecast->start));
                out_ += forecast->reading;
                text.remove_prefix(forecast->start + forecast->word.size());
            } else {
                read_passage(passage);
                text.remove_prefix(passage.size());
            }
        }
        return std::move(out_);
    }

private:
    void read_passage(std::u32string_view passage) {
        const std::string bytes = encode_utf8(passage);
        std::size_t bytes_done = 0;
        std::u32string_view rest = passage;
        // MeCab keeps one text at a time, so the words that it does not know are read afterwards.
        std::vector<std::pair<std::u32string_view, std::u32string>> words;
        const auto take = [&](std::size_t byte_count, std::string_view reading) {
            const std::size_t length = decode_utf8(bytes.substr(bytes_done, byte_count)).size();
            words.emplace_back(rest.substr(0, length), decode_utf8(reading));
            rest.remove_prefix(std::min(length, rest.size()));
            bytes_done += byte_count;
        };
        dictionary_.read(bytes, [&](std::string_view word, std::string_view reading) {
            take(word.data() - bytes.data() - bytes_done, "");
            take(word.size(), reading);
        });
        take(bytes.size() - bytes_done, "");

        std::size_t start = 0;
        for (const auto& [word, reading] : words) {
            const char32_t before = character_or_space(passage, start - 1);
            start += word.size();
            append(word, reading, before, character_or_space(passage, start));
        }
    }

    void append(std::u32string_view word, std::u32string_view reading, char32_t before,
                char32_t after) {
        if (!any_needs_reading(word, can_show_)) {
            out_ += word;
            return;
        }
        if (word.size() == 1) {
            if (const auto in_date = reading_in_date(before, word[0], after); !in_date.empty())
                reading = in_date;
        }
        if (!reading.empty() && !any_needs_reading(reading, can_show_)) {
            out_ += reading;
            last_reading_ = reading;
            return;
        }
        for (const char32_t character : word)
            append_alone(character);
    }

    /// For a word that the dictionary lacks, such as a rare name.
    void append_alone(char32_t character) {
        if (!needs_reading(character, can_show_)) {
            out_ += character;
            return;
        }
        std::u32string reading{unknown_character};
        if (character == U'々' && !last_reading_.empty() && out_.ends_with(last_reading_)) {
            reading = last_reading_; // It repeats the kanji before it.
        } else {
            dictionary_.read(encode_utf8({&character, 1}),
                             [&](std::string_view /*word*/, std::string_view found) {
                                 if (!any_needs_reading(decode_utf8(found), can_show_))
                                     reading = decode_utf8(found);
                             });
        }
        out_ += reading;
        last_reading_ = reading;
    }

    const KanjiDictionary& dictionary_;
    const CanShow& can_show_;
    std::u32string out_;
    std::u32string last_reading_;
};

} // namespace

bool is_japanese(std::u32string_view text, Language language) {
    return std::ranges::any_of(text, [&](char32_t character) {
        const Script script = script_of(character);
        return script == Script::kana || (script == Script::han && language == Language::japanese);
    });
}

ReadText read_kanji(std::u32string_view text, const CanShow& can_show) {
    if (!any_needs_reading(text, can_show))
        return {.text = std::u32string(text)};
    KanjiDictionary& dictionary = KanjiDictionary::installed();
    if (dictionary.open())
        return {.text = KanjiReader(dictionary, can_show).read(text)};
    ReadText unread{.text = std::u32string(text), .lacks_dictionary = true};
    for (char32_t& character : unread.text) {
        if (needs_reading(character, can_show))
            character = unknown_character;
    }
    return unread;
}

std::string dictionary_advice() {
    return fmt::format("to read kanji, install the package {}, and reload the daemon",
                       KanjiDictionary::package);
}

} // namespace hd44780
