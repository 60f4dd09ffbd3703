#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace hd44780 {

struct Colour {
    std::uint8_t red = 255;
    std::uint8_t green = 255;
    std::uint8_t blue = 255;

    /// A name such as red, or #ff8000. Throws ErrorCode::invalid.
    static Colour parse(std::string_view text);
    /// As #ff8000.
    std::string text() const;
    bool operator==(const Colour&) const = default;
};

/// What a backlight can do.
struct LightAbilities {
    bool switches = false;
    bool dims = false;
    bool colours = false; ///< If it does not dim, each of the three is on or off.
    bool is_oled = false; ///< Its letters glow, so it is dark only when it is blank.

    /// The nearest that it can show.
    Colour nearest(Colour colour) const;
    bool operator==(const LightAbilities&) const = default;
};

} // namespace hd44780
