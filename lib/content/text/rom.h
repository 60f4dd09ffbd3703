#pragma once

#include "screen/image.h"

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace hd44780 {

/// The characters that a controller has built in.
class Rom {
public:
    /// The first is the usual one.
    static const std::vector<std::string_view>& names();
    static const Rom& named(std::string_view name);

    Rom(std::string_view name, std::string_view table);

    std::string_view name() const { return name_; }
    /// The code of this character, or of one that looks the same.
    std::optional<std::uint8_t> code_of(char32_t character) const;
    /// 0 for a code that shows nothing which Unicode has.
    char32_t character_at(std::uint8_t code) const { return characters_[code]; }
    /// A drawing of the built-in font, at the height of this ROM's letters. Those of A02 fill rows
    /// 2-8.
    Bitmap on_baseline(char32_t character, Bitmap drawing) const;

private:
    std::optional<std::uint8_t> exact_code_of(char32_t character) const;

    std::string_view name_;
    std::array<char32_t, 256> characters_{};
};

} // namespace hd44780
