#include "base/values.h"

#include "base/error.h"
#include "base/strings.h"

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

std::optional<double> read_seconds(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, double>, 5> units{
        {{"ms", 0.001}, {"s", 1}, {"m", 60}, {"h", 3600}, {"", 1}}};
    for (const auto& [unit, seconds] : units) {
        if (!text.ends_with(unit))
            continue;
        if (const auto count = read_whole<double>(text.substr(0, text.size() - unit.size())))
            return *count * seconds;
    }
    return std::nullopt;
}

} // namespace

int parse_integer(std::string_view name, std::string_view text, int least, int most) {
    const auto value = read_integer(text);
    if (!value || *value < least || *value > most)
        throw Error(ErrorCode::invalid, "{} must be a whole number from {} to {}, not {}", name,
                    least, most, quote(text));
    return *value;
}

double parse_number(std::string_view name, std::string_view text, double least, double most) {
    const auto value = read_whole<double>(text);
    if (!value || !std::isfinite(*value) || *value < least || *value > most)
        throw Error(ErrorCode::invalid, "{} must be a number from {:g} to {:g}, not {}", name,
                    least, most, quote(text));
    return *value;
}

Duration parse_duration(std::string_view name, std::string_view text) {
    constexpr double year = 366.0 * 24 * 3600;
    const auto seconds = read_seconds(text);
    if (seconds && (*seconds == 0 || (*seconds >= 0.01 && *seconds <= year)))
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
