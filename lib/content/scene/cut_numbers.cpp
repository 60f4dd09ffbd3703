#include "content/scene/cut_numbers.h"

#include "content/text/unicode.h"

#include <algorithm>
#include <vector>

namespace hd44780 {
namespace {

constexpr std::u32string_view decimal_marks = U".,";
constexpr std::u32string_view only_thousands_marks = U" \u00a0'";

bool is_multiplier(char32_t symbol) {
    return is_among(symbol, U"kKMGT");
}

/// Whether a symbol is a digit, or a sign that changes what the digits before it are worth.
bool is_among_figures(std::u32string_view text, std::size_t index) {
    const auto digit_at = [&](std::size_t place) {
        return is_digit(character_or_space(text, place));
    };
    if (digit_at(index))
        return true;
    if (!digit_at(index - 1))
        return false;
    const char32_t sign = character_or_space(text, index);
    if (is_among(sign, U".,e^"))
        return digit_at(index + 1);
    if (is_among(sign, only_thousands_marks))
        return digit_at(index + 1) && digit_at(index + 2) && digit_at(index + 3) &&
               !digit_at(index + 4);
    return is_multiplier(sign);
}

std::vector<std::u32string_view> groups_of(std::u32string_view figures, char32_t mark) {
    std::vector<std::u32string_view> groups;
    for (std::size_t end = figures.find(mark); end != figures.npos; end = figures.find(mark)) {
        groups.push_back(figures.substr(0, end));
        figures.remove_prefix(end + 1);
    }
    groups.push_back(figures);
    return groups;
}

bool is_address_byte(std::u32string_view group) {
    if (!std::ranges::all_of(group, is_digit) || (group.size() > 1 && group.front() == U'0'))
        return false;
    return group.size() < 3 || (group.size() == 3 && group <= U"255");
}

/// 192.168.178.123 could also be billions, which a display seldom shows.
bool is_address(std::u32string_view figures) {
    const auto groups = groups_of(figures, U'.');
    return groups.size() == 4 && std::ranges::all_of(groups, is_address_byte);
}

/// Whether `mark` parts thousands, as in 1,234,567.8, or as in India's 12,34,567.
bool has_thousands_mark(std::u32string_view figures, char32_t mark) {
    const auto groups = groups_of(figures, mark);
    const auto is_all_digits = [](std::u32string_view group) {
        return std::ranges::all_of(group, is_digit);
    };
    if (groups.front().size() > 3 || !std::all_of(groups.begin(), groups.end() - 1, is_all_digits))
        return false;
    const std::size_t middle_size = groups.size() > 2 ? groups[1].size() : 3;
    const bool is_indian = middle_size == 2 && mark == U',' && groups.front().size() <= 2;
    if (middle_size != 3 && !is_indian)
        return false;
    for (std::size_t i = 1; i + 1 < groups.size(); ++i) {
        if (groups[i].size() != middle_size)
            return false;
    }
    const std::u32string_view last = groups.back();
    const auto last_digits = std::ranges::find_if_not(last, is_digit) - last.begin();
    return last_digits == 3 && std::ranges::count_if(last, [](char32_t symbol) {
                                   return is_among(symbol, decimal_marks);
                               }) <= 1;
}

bool is_one_number(std::u32string_view figures) {
    const std::size_t first_mark = figures.find_first_of(decimal_marks);
    if (first_mark == figures.find_last_of(decimal_marks))
        return true;
    return !is_address(figures) && has_thousands_mark(figures, figures[first_mark]);
}

/// What parts the items of figures that are not one number.
std::u32string_view separators_of(std::u32string_view figures) {
    if (figures.find_first_of(only_thousands_marks) != figures.npos)
        return only_thousands_marks;
    if (figures.find(U',') != figures.npos)
        return U",";
    return U".";
}

std::size_t with_minus(std::u32string_view text, std::size_t start) {
    return start > 0 && text[start - 1] == U'-' ? start - 1 : start;
}

std::size_t first_of_figures(std::u32string_view text, std::size_t width) {
    if (width == 0 || is_multiplier(text[width - 1]) || !is_among_figures(text, width))
        return width;
    std::size_t start = width;
    while (start > 0 && is_among_figures(text, start - 1))
        --start;
    return start;
}

/// Where the group starts that the edge cuts in an IPv6 or a MAC address; or else `width`.
std::size_t start_of_cut_hex_group(std::u32string_view text, std::size_t width) {
    constexpr std::u32string_view hex_digits = U"0123456789abcdefABCDEF";
    if (width == 0 || !is_among(text[width - 1], hex_digits) || !is_among(text[width], hex_digits))
        return width;
    const std::size_t start = text.find_last_not_of(hex_digits, width) + 1;
    const std::size_t end = std::min(text.size(), text.find_first_not_of(hex_digits, width));
    const std::size_t blank = text.find_last_of(U" =", start);
    std::u32string_view word = text.substr(blank + 1);
    word = word.substr(0, word.find(U' '));
    const bool is_group =
        end - start <= 4 && std::ranges::count(word, U':') >= 2 &&
        (character_or_space(text, start - 1) == U':' || character_or_space(text, end) == U':');
    return is_group ? start : width;
}

} // namespace

std::size_t start_of_cut_figures(std::u32string_view text, std::size_t width) {
    const std::size_t start = first_of_figures(text, width);
    return start < width ? with_minus(text, start) : width;
}

std::size_t start_of_cut_number(std::u32string_view text, std::size_t width) {
    std::size_t start = first_of_figures(text, width);
    std::size_t end = width;
    while (end < std::min(text.size(), width + number_look_ahead) && is_among_figures(text, end))
        ++end;
    // Figures that the look ahead cuts short would seem to be no number, so it ends at a group.
    while (end < text.size() && is_digit(text[end]))
        ++end;
    if (end > width && !is_digit(text[end - 1]) && !is_multiplier(text[end - 1]))
        --end;
    while (start < width && !is_one_number(text.substr(start, end - start))) {
        const std::u32string_view separators = separators_of(text.substr(start, end - start));
        const std::size_t before = text.find_last_of(separators, width);
        if (before == width)
            return width;
        if (before != text.npos && before >= start)
            start = before + 1;
        end = std::min(end, text.find_first_of(separators, width));
    }
    return start < width ? with_minus(text, start) : width;
}

bool cut_to_width(std::u32string& text, std::size_t width) {
    if (text.size() <= width)
        return false;
    const std::size_t kept =
        std::min(start_of_cut_number(text, width), start_of_cut_hex_group(text, width));
    text.resize(kept);
    text.resize(width, U'#');
    return kept < width;
}

} // namespace hd44780
