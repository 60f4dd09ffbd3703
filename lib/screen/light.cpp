#include "screen/light.h"

#include "base/error.h"
#include "base/strings.h"

#include <algorithm>
#include <array>

namespace hd44780 {

Colour Colour::parse(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 11> named{
        {{"white", "ffffff"},
         {"red", "ff0000"},
         {"green", "00ff00"},
         {"blue", "0000ff"},
         {"yellow", "ffff00"},
         {"cyan", "00ffff"},
         {"magenta", "ff00ff"},
         {"orange", "ff8000"},
         {"amber", "ffbf00"},
         {"purple", "8000ff"},
         {"pink", "ff60a0"}}};
    std::string digits = lowercase(trim(text));
    if (digits.starts_with('#'))
        digits.erase(0, 1);
    else if (digits.starts_with("0x"))
        digits.erase(0, 2);
    std::vector<std::string_view> names;
    for (const auto& [name, value] : named) {
        names.push_back(name);
        if (digits == name)
            digits = value;
    }
    if (digits.size() == 3)
        digits = {digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]};
    if (digits.size() != 6 || digits.find_first_not_of("0123456789abcdef") != digits.npos)
        throw Error(ErrorCode::invalid, "a colour must be like #ff8000, or {}, not {}",
                    alternatives(names), quote(text));
    const unsigned long value = std::stoul(digits, nullptr, 16);
    if (value == 0)
        throw Error(ErrorCode::invalid,
                    "the backlight cannot be black; to switch it off, use backlight off");
    return {static_cast<std::uint8_t>(value >> 16), static_cast<std::uint8_t>(value >> 8),
            static_cast<std::uint8_t>(value)};
}

std::string Colour::text() const {
    return fmt::format("#{:02x}{:02x}{:02x}", red, green, blue);
}

Colour LightAbilities::nearest(Colour colour) const {
    if (!colours)
        return Colour{};
    if (dims)
        return colour;
    // Each of the three is on if it is at least half as bright as the brightest.
    const int brightest = std::max({colour.red, colour.green, colour.blue});
    const auto rounded = [&](int level) {
        return static_cast<std::uint8_t>(2 * level >= brightest ? 255 : 0);
    };
    return {rounded(colour.red), rounded(colour.green), rounded(colour.blue)};
}

} // namespace hd44780
