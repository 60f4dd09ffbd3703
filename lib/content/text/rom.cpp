#include "content/text/rom.h"

#include "base/values.h"
#include "content/text/data.h"

#include <algorithm>

namespace hd44780 {

const std::vector<std::string_view>& Rom::names() {
    static const std::vector<std::string_view> all{"A00", "A02", "ST7066-0B", "cyrillic", "ST7032"};
    return all;
}

const Rom& Rom::named(std::string_view name) {
    static const std::array roms{Rom(names()[0], data::rom_a00), Rom(names()[1], data::rom_a02),
                                 Rom(names()[2], data::rom_st7066_0b),
                                 Rom(names()[3], data::rom_cyrillic),
                                 Rom(names()[4], data::rom_st7032)};
    return roms.at(parse_choice("rom", name, names()));
}

Rom::Rom(std::string_view name, std::string_view table) : name_(name) {
    constexpr std::size_t codes_per_line = 16; // After a label.
    const auto lines = data::lines_of(table);
    for (std::size_t code = 0; code < characters_.size(); ++code) {
        const std::string_view word = lines.at(code / codes_per_line).at(1 + code % codes_per_line);
        if (word != "--")
            characters_[code] = data::character_of(word);
    }
}

// A drawing that needs its last row for a tail stays where it is, as the ROM's own tailed letters
// do.
Bitmap Rom::on_baseline(char32_t character, Bitmap drawing) const {
    const bool joins_neighbours = character >= U'─' && character <= U'▟';
    if (name_ == "A02" && drawing.back() == 0 && !joins_neighbours)
        std::rotate(drawing.begin(), drawing.end() - 1, drawing.end());
    return drawing;
}

std::optional<std::uint8_t> Rom::code_of(char32_t character) const {
    if (const auto code = exact_code_of(character))
        return code;
    for (const char32_t twin : data::lookalikes_of(character)) {
        if (const auto code = exact_code_of(twin))
            return code;
    }
    return std::nullopt;
}

std::optional<std::uint8_t> Rom::exact_code_of(char32_t character) const {
    if (character == 0)
        return std::nullopt;
    if (character < characters_.size() && characters_[character] == character)
        return static_cast<std::uint8_t>(character);
    const auto* found = std::ranges::find(characters_, character);
    if (found == characters_.end())
        return std::nullopt;
    return static_cast<std::uint8_t>(found - characters_.begin());
}

} // namespace hd44780
