#include "base/strings.h"

#include "base/limits.h"
#include "base/utf8.h"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <numeric>

namespace hd44780 {
namespace {

bool is_printable(char32_t code) {
    const auto category = utf8proc_category(static_cast<utf8proc_int32_t>(code));
    return !is_noncharacter(code) && category != UTF8PROC_CATEGORY_CC &&
           category != UTF8PROC_CATEGORY_CF && category != UTF8PROC_CATEGORY_ZL &&
           category != UTF8PROC_CATEGORY_ZP;
}

/// Levenshtein's distance. `costs` is one row of the usual table.
std::size_t edit_distance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> costs(to.size() + 1);
    std::iota(costs.begin(), costs.end(), 0);
    for (const char letter : from) {
        std::size_t diagonal = costs[0];
        ++costs[0];
        for (std::size_t i = 1; i < costs.size(); ++i) {
            std::size_t replace = diagonal;
            if (letter != to[i - 1])
                ++replace;
            diagonal = costs[i];
            costs[i] = std::min({replace, costs[i] + 1, costs[i - 1] + 1});
        }
    }
    return costs.back();
}

/// An abbreviation of a known word, or a known word with more after it, counts as one edit.
std::size_t typing_distance(std::string_view typed, std::string_view known) {
    constexpr std::size_t shortest_prefix = 3;
    if (typed.size() >= shortest_prefix && known.starts_with(typed))
        return 1;
    if (known.size() >= shortest_prefix && typed.starts_with(known))
        return 1;
    return edit_distance(typed, known);
}

std::size_t length_of_last_line(std::string_view lines) {
    const std::size_t line_end = lines.rfind('\n');
    if (line_end == std::string_view::npos)
        return lines.size();
    return lines.size() - line_end - 1;
}

} // namespace

std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const auto [code, length] = first_character(text);
        if (length > 0 && is_printable(code)) {
            result += text.substr(0, length);
            text.remove_prefix(length);
        } else {
            result += fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
            text.remove_prefix(1);
        }
    }
    return result;
}

std::string quote(std::string_view text) {
    constexpr std::size_t longest = 80;
    if (text.size() > longest)
        return fmt::format("\"{}...\"", printable(cut_to_bytes(text, longest)));
    return fmt::format("\"{}\"", printable(text));
}

bool is_plain_name(std::string_view name) {
    const auto allowed = [](char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
               c == '_' || c == '.' || c == '-';
    };
    return !name.empty() && name.size() <= limits::name_bytes && std::ranges::all_of(name, allowed);
}

std::string lowercase(std::string_view text) {
    std::string result(text);
    for (char& letter : result) {
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    }
    return result;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos)
        return {};
    return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    std::size_t end = text.find(separator);
    while (end != std::string_view::npos) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
        end = text.find(separator);
    }
    parts.push_back(text);
    return parts;
}

std::vector<std::string_view> words_of(std::string_view line) {
    std::vector<std::string_view> words;
    std::string_view rest = trim(line);
    while (!rest.empty()) {
        const std::string_view word = rest.substr(0, rest.find_first_of(" \t"));
        words.push_back(word);
        rest = trim(rest.substr(word.size()));
    }
    return words;
}

std::string wrapped(std::string lead, std::string_view text, std::size_t indent) {
    constexpr std::size_t line_width = 80;
    std::string lines = std::move(lead);
    for (const std::string_view word : split(text, ' ')) {
        const std::size_t column = length_of_last_line(lines);
        if (column > indent && column + word.size() >= line_width)
            lines.append("\n").append(indent, ' ');
        else if (column > 0)
            lines += ' ';
        lines += word;
    }
    return lines;
}

std::string alternatives(const std::vector<std::string_view>& words) {
    std::string result;
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (i > 0)
            result += i + 1 == words.size() ? " or " : ", ";
        result += words[i];
    }
    return result;
}

std::optional<std::string_view> nearest_word(std::string_view word,
                                             const std::vector<std::string_view>& known) {
    if (known.empty())
        return std::nullopt;
    const std::string typed = lowercase(word.substr(0, limits::name_bytes));
    const std::string_view nearest = *std::ranges::min_element(
        known, {}, [&](std::string_view candidate) { return typing_distance(typed, candidate); });
    const std::size_t distance = typing_distance(typed, nearest);
    const bool is_near = distance <= std::max<std::size_t>(2, typed.size() / 3);
    // Any two short words are near each other, even with no letter in common.
    const bool shares_letters = distance < std::max(typed.size(), nearest.size());
    return is_near && shares_letters ? std::optional(nearest) : std::nullopt;
}

std::string suggestion(std::string_view word, const std::vector<std::string_view>& known) {
    if (known.empty())
        return "; there are none";
    if (const auto nearest = nearest_word(word, known))
        return fmt::format("; did you mean \"{}\"?", *nearest);
    return fmt::format("; use {}", alternatives(known));
}

} // namespace hd44780
