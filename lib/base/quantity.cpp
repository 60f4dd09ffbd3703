#include "base/quantity.h"

#include "base/strings.h"
#include "base/values.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace hd44780 {
namespace {

constexpr std::string_view all_digits = "0123456789";
constexpr std::string_view unicode_minus = "−";
constexpr auto hard_spaces = std::to_array<std::string_view>({"\u00A0", "\u202F", "\u2009"});

bool starts_with_digit(std::string_view text) {
    return !text.empty() && all_digits.find(text.front()) != all_digits.npos;
}

std::size_t count_digits(std::string_view text) {
    return std::min(text.find_first_not_of(all_digits), text.size());
}

bool is_after_name(std::string_view text, std::size_t at) {
    if (at == 0 || text[at - 1] == '-' || text[at - 1] == '.')
        return false;
    return is_plain_name(text.substr(at - 1, 1));
}

/// In bytes. 0 if `text` starts with none.
std::size_t hard_space_length(std::string_view text) {
    for (const std::string_view space : hard_spaces) {
        if (text.starts_with(space))
            return space.size();
    }
    return 0;
}

/// Of a mark that can only part thousands, as in 1'234.
std::size_t group_mark_length(std::string_view text) {
    std::size_t length = hard_space_length(text);
    if (text.starts_with('\''))
        length = 1;
    return length > 0 && count_digits(text.substr(length)) == 3 ? length : 0;
}

/// Takes digits, and the points and commas between them, off the front of `rest`.
std::string take_figures(std::string_view& rest) {
    std::string figures;
    for (;;) {
        const std::size_t count = count_digits(rest);
        figures += rest.substr(0, count);
        rest.remove_prefix(count);
        if (const std::size_t mark = group_mark_length(rest); mark > 0) {
            rest.remove_prefix(mark);
            continue;
        }
        if (rest.find_first_of(".,") != 0 || !starts_with_digit(rest.substr(1)))
            return figures;
        figures += rest.front();
        rest.remove_prefix(1);
    }
}

std::string_view take_exponent(std::string_view& rest) {
    if (rest.find_first_of("eE") != 0)
        return {};
    const std::size_t start = rest.find_first_of("+-", 1) == 1 ? 2 : 1;
    const std::size_t count = count_digits(rest.substr(start));
    const std::string_view exponent = rest.substr(0, count > 0 ? start + count : 0);
    rest.remove_prefix(exponent.size());
    return exponent;
}

/// With no mark for thousands, and a point for decimals. Nothing if a comma could be either.
std::optional<std::string> with_plain_marks(std::string figures, Comma comma) {
    const std::size_t last_mark = figures.find_last_of(".,");
    const std::string_view whole_part = std::string_view(figures).substr(0, last_mark);
    if (is_grouped_by(figures, ',')) {
        if (comma == Comma::unknown)
            return std::nullopt;
        if (comma == Comma::thousands)
            std::erase(figures, ',');
    } else if (is_grouped_by(whole_part, ',') && figures[last_mark] == '.') {
        std::erase(figures, ',');
    } else if (is_grouped_by(whole_part, '.') && figures[last_mark] == ',') {
        std::erase(figures, '.');
    }
    std::ranges::replace(figures, ',', '.');
    return figures;
}

std::size_t start_of_number(std::string_view text) {
    std::size_t start = text.find_first_of(all_digits);
    while (start != text.npos && is_after_name(text, start)) {
        std::string_view rest = text.substr(start);
        take_figures(rest);
        start = text.find_first_of(all_digits, text.size() - rest.size());
    }
    return start;
}

/// Moves `start` back over `sign`, if that stands there and belongs to the number.
bool take_sign_before(std::string_view text, std::size_t& start, std::string_view sign) {
    if (!text.substr(0, start).ends_with(sign) || is_after_name(text, start - sign.size()))
        return false;
    start -= sign.size();
    return true;
}

/// `rest` follows the figures.
Quantity with_unit(double number, std::string_view rest) {
    std::size_t gap = hard_space_length(rest);
    if (rest.starts_with(' '))
        gap = 1;
    rest.remove_prefix(gap);
    const std::string_view unit = rest.substr(0, rest.find_first_of("0123456789.,;) \t"));
    if (gap > 0)
        return {.number = number, .factor = prefix_factor(unit), .has_unit = !unit.empty()};
    return {.number = number * prefix_factor(unit), .has_unit = !unit.empty()};
}

} // namespace

FoundQuantity first_quantity(std::string_view text, Comma comma) {
    std::size_t start = start_of_number(text);
    if (start == text.npos)
        return {};
    std::string_view rest = text.substr(start);
    std::string figures = take_figures(rest);
    if (take_sign_before(text, start, "."))
        figures.insert(0, "0.");
    const bool is_negative =
        take_sign_before(text, start, "-") || take_sign_before(text, start, unicode_minus);
    take_sign_before(text, start, "+");

    std::optional<std::string> plain = with_plain_marks(figures, comma);
    if (!plain)
        return {.is_ambiguous = true};
    *plain += take_exponent(rest);
    double number = 0;
    const char* end = plain->data() + plain->size();
    const auto result = std::from_chars(plain->data(), end, number);
    if (result.ec != std::errc{} || result.ptr != end)
        return {};
    const Quantity quantity = with_unit(is_negative ? -number : number, rest);
    if (std::abs(quantity.number) > huge_reading)
        return {};
    const bool is_alone = trim(text.substr(0, start)).empty() && start_of_number(rest) == rest.npos;
    return {.quantity = quantity, .is_whole_text = is_alone};
}

bool is_grouped_by(std::string_view figures, char mark) {
    const std::vector<std::string_view> groups = split(figures, mark);
    const std::string_view first = groups.front();
    if (groups.size() < 2 || first.empty() || first.size() > 3 || first.starts_with('0') ||
        count_digits(first) < first.size())
        return false;
    const auto is_three_digits = [](std::string_view group) {
        return group.size() == 3 && count_digits(group) == 3;
    };
    return std::all_of(groups.begin() + 1, groups.end(), is_three_digits);
}

double prefix_factor(std::string_view unit) {
    // Programs change the prefix of these as the number grows. Those of km and kg stay as they are.
    constexpr auto scaled_units = std::to_array<std::string_view>(
        {"", "b", "bit", "bits", "bps", "byte", "bytes", "o", "w", "wh", "wp", "va", "var", "v",
         "j", "hz", "pa", "ohm", "Ω"});
    constexpr std::string_view prefixes = "KMGT";
    if (unit.empty())
        return 1;
    const std::size_t place = unit.front() == 'k' ? 0 : prefixes.find(unit.front());
    std::string_view rest = unit.substr(1, unit.find('/') - 1);
    const bool is_binary = rest.starts_with('i');
    if (is_binary)
        rest.remove_prefix(1);
    if (place == prefixes.npos || std::ranges::count(scaled_units, lowercase(rest)) == 0)
        return 1;
    return std::pow(is_binary ? 1024 : 1000, place + 1);
}

} // namespace hd44780
