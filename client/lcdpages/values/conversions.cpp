#include "lcdpages/values/conversions.h"

#include "base/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <ctime>

namespace hd44780::pages {
namespace {

/// Takes what `format` matches off the front of `rest`, if it matches.
bool take_time(const char*& rest, const char* format, std::tm& time) {
    std::tm read = time;
    const char* end = ::strptime(rest, format, &read);
    if (end == nullptr)
        return false;
    rest = end;
    time = read;
    return true;
}

} // namespace

std::string format_decimals(double number, int decimals) {
    // fmt alone would round 2.5 down and 3.5 up, and write -0.
    const double scale = std::pow(10, decimals);
    if (const double units = std::round(number * scale); std::abs(units) < 1e15)
        number = units == 0 ? 0 : units / scale;
    return fmt::format("{:.{}f}", number, decimals);
}

std::string format_duration(double seconds) {
    const auto whole = static_cast<std::int64_t>(std::abs(seconds));
    const std::string_view sign = seconds <= -1 ? "-" : "";
    if (whole < 3600)
        return fmt::format("{}{}:{:02}", sign, whole / 60, whole % 60);
    return fmt::format("{}{}:{:02}:{:02}", sign, whole / 3600, whole / 60 % 60, whole % 60);
}

std::optional<double> seconds_in_duration(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, ':');
    if (parts.size() != 2 && parts.size() != 3)
        return std::nullopt;
    double seconds = 0;
    for (const std::string_view part : parts) {
        if (part.empty() || part.size() > 9 || part.find_first_not_of("0123456789") != part.npos)
            return std::nullopt;
        seconds = seconds * 60 + std::stoi(std::string(part));
    }
    return seconds;
}

std::string format_bytes(double bytes, std::optional<int> decimals) {
    constexpr std::array prefixes{"", "k", "M", "G", "T", "P"};
    std::size_t power = 0;
    while (std::abs(bytes) >= 999.5 && power + 1 < prefixes.size()) {
        bytes /= 1000;
        ++power;
    }
    const int usual_decimals = std::abs(bytes) < 9.95 ? 1 : 0;
    const int shown_decimals = power == 0 ? 0 : decimals.value_or(usual_decimals);
    return fmt::format("{}{}B", format_decimals(bytes, shown_decimals), prefixes[power]);
}

std::optional<double> seconds_in_date(std::string_view text) {
    const std::string terminated(text);
    const char* rest = terminated.c_str();
    std::tm time{};
    if (text.find('-') != 4 || !take_time(rest, "%Y-%m-%d", time))
        return std::nullopt;
    if (take_time(rest, "T%H:%M", time) || take_time(rest, " %H:%M", time))
        take_time(rest, ":%S", time);
    if (*rest == '.' || *rest == ',')
        rest += std::min(std::string_view(rest).find_first_not_of("0123456789", 1),
                         std::string_view(rest).size());
    const bool has_zone = take_time(rest, "%z", time) || take_time(rest, " UTC", time);
    if (*rest != '\0')
        return std::nullopt;
    if (has_zone) {
        const auto offset = static_cast<double>(time.tm_gmtoff);
        return static_cast<double>(::timegm(&time)) - offset;
    }
    time.tm_isdst = -1;
    return static_cast<double>(std::mktime(&time));
}

} // namespace hd44780::pages
