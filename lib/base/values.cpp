#include "base/values.h"

#include "base/error.h"
#include "base/quantity.h"
#include "base/strings.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>

namespace hd44780 {
namespace {

template <typename Number, typename... Base>
std::optional<Number> read_whole(std::string_view text, Base... base) {
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    Number value{};
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value, base...);
    if (result.ec != std::errc{} || result.ptr != end)
        return std::nullopt;
    return value;
}

std::optional<int> read_integer(std::string_view text) {
    const std::string prefix = lowercase(text.substr(0, 2));
    if (prefix == "0x")
        return read_whole<int>(text.substr(2), 16);
    if (prefix == "0b")
        return read_whole<int>(text.substr(2), 2);
    return read_whole<int>(text, 10);
}

/// 1,000 is a thousand to some and one to others.
bool has_ambiguous_comma(std::string_view text) {
    const bool has_sign = text.find_first_not_of("+-") == 1;
    if (has_sign)
        text.remove_prefix(1);
    return is_grouped_by(text, ',');
}

std::optional<double> read_decimal(std::string_view name, std::string_view typed) {
    constexpr std::string_view minus = "−";
    std::string text(trim(typed));
    if (text.starts_with(minus))
        text.replace(0, minus.size(), 1, '-');
    if (has_ambiguous_comma(text))
        throw Error(
            ErrorCode::invalid,
            "{} is ambiguous: the comma in {} may mark thousands or decimals; leave it out, "
            "or write a decimal point",
            name, quote(typed));
    if (const std::size_t point = text.find('.'); point == text.npos)
        std::ranges::replace(text, ',', '.');
    else if (has_ambiguous_comma(std::string_view(text).substr(0, point)))
        std::erase(text, ',');
    return read_whole<double>(text);
}

double require_number(std::optional<double> value, std::string_view name, std::string_view text,
                      double least, double most) {
    if (!value || !std::isfinite(*value) || *value < least || *value > most)
        throw Error(ErrorCode::invalid, "{} must be a number from {:.10g} to {:.10g}, not {}", name,
                    least, most, quote(text));
    return *value;
}

double parse_reading(std::string_view name, std::string_view text) {
    std::optional<double> value;
    const std::size_t last_digit = text.find_last_of("0123456789");
    if (last_digit != text.npos)
        value = read_decimal(name, text.substr(0, last_digit + 1));
    if (value)
        *value *= prefix_factor(trim(text.substr(last_digit + 1)));
    return require_number(value, name, text, -huge_reading, huge_reading);
}

/// Whether the commas in a word part values, and mark neither decimals nor thousands.
bool is_comma_list(std::string_view word) {
    const std::size_t point = word.find('.');
    const auto commas = std::ranges::count(word, ',');
    const bool is_decimal_comma = commas == 1 && point == word.npos;
    if (commas == 0 || is_decimal_comma)
        return false;
    return !has_ambiguous_comma(word.substr(0, point));
}

std::optional<double> seconds_in(std::string_view unit) {
    constexpr std::array<std::pair<std::string_view, double>, 5> units{{
        {"ms msec msecs millisecond milliseconds", 0.001},
        {"s sec secs second seconds", 1},
        {"m min mins minute minutes", 60},
        {"h hr hrs hour hours", 3600},
        {"d day days", 86400},
    }};
    for (const auto& [names, seconds] : units) {
        if (std::ranges::count(split(names, ' '), unit) > 0)
            return seconds;
    }
    return std::nullopt;
}

std::optional<double> read_seconds(std::string_view name, std::string_view typed) {
    if (const auto plain = read_decimal(name, typed))
        return plain;
    constexpr std::string_view numerals = "0123456789.,";
    const std::string text = lowercase(trim(typed));
    std::optional<double> total;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view count = rest.substr(0, rest.find_first_not_of(numerals));
        rest.remove_prefix(count.size());
        const std::string_view unit = rest.substr(0, rest.find_first_of(numerals));
        rest.remove_prefix(unit.size());
        const auto number = read_decimal(name, count);
        const auto seconds = seconds_in(trim(unit));
        if (!number || !seconds)
            return std::nullopt;
        total = total.value_or(0) + *number * *seconds;
    }
    return total;
}

} // namespace

int parse_integer(std::string_view name, std::string_view text, int least, int most) {
    const auto value = read_integer(text);
    if (value && *value >= least && *value <= most)
        return *value;
    if (least == most)
        throw Error(ErrorCode::invalid, "{} can only be {} here, not {}", name, least, quote(text));
    throw Error(ErrorCode::invalid, "{} must be a whole number from {} to {}, not {}", name, least,
                most, quote(text));
}

double parse_number(std::string_view name, std::string_view text, double least, double most) {
    return require_number(read_decimal(name, text), name, text, least, most);
}

std::vector<double> parse_readings(std::string_view name,
                                   const std::vector<std::string_view>& words) {
    std::vector<double> values;
    for (std::string_view word : words) {
        while (word.ends_with(',') || word.ends_with(';'))
            word.remove_suffix(1);
        const char separator = is_comma_list(word) ? ',' : ';';
        for (const std::string_view part : split(word, separator))
            values.push_back(parse_reading(name, part));
    }
    return values;
}

Duration parse_duration(std::string_view name, std::string_view text) {
    constexpr double shortest = std::chrono::duration<double>(10ms).count();
    constexpr double longest = std::chrono::duration<double>(std::chrono::days(366)).count();
    const auto seconds = read_seconds(name, text);
    if (seconds && (*seconds == 0 || (*seconds >= shortest && *seconds <= longest)))
        return from_seconds(*seconds);
    throw Error(ErrorCode::invalid,
                "{} must be 0 or a duration from 10ms to a year, such as 500ms, 5s or 2m, not {}",
                name, quote(text));
}

bool parse_switch(std::string_view name, std::string_view text) {
    const std::string word = lowercase(text);
    if (word == "on" || word == "true" || word == "yes" || word == "1")
        return true;
    if (word == "off" || word == "false" || word == "no" || word == "0")
        return false;
    throw Error(ErrorCode::invalid, "{} must be on or off, not {}", name, quote(text));
}

std::size_t parse_choice(std::string_view name, std::string_view text,
                         const std::vector<std::string_view>& choices) {
    const std::string word = lowercase(text);
    for (std::size_t i = 0; i < choices.size(); ++i) {
        if (lowercase(choices[i]) == word)
            return i;
    }
    throw Error(ErrorCode::invalid, "{} must be {}, not {}", name, alternatives(choices),
                quote(text));
}

} // namespace hd44780
