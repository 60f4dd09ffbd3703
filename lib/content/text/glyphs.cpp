#include "content/text/glyphs.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "base/values.h"
#include "content/text/unicode.h"

namespace hd44780 {
namespace {

constexpr int dots_in_row = 5;

std::uint8_t parse_row(std::string_view row, std::size_t number) {
    const std::string name = fmt::format("glyph row {}", number);
    if (row.size() > dots_in_row && (row.front() == 'B' || row.front() == 'b')) // Arduino's.
        return static_cast<std::uint8_t>(parse_integer(name, fmt::format("0{}", row), 0, 31));
    // As a decimal number 01010 is out of range, and 00011 is not what its author meant.
    const bool binary = row.size() == dots_in_row && row.find_first_not_of("01") == row.npos;
    if (!binary && row.find_first_of(".#") == row.npos)
        return static_cast<std::uint8_t>(parse_integer(name, row, 0, 31));
    if (!binary && (row.size() != dots_in_row || row.find_first_not_of(".#") != row.npos))
        throw Error(ErrorCode::invalid, "{} must be five of . and #, such as .#.#., not {}", name,
                    quote(row));
    unsigned dots = 0;
    for (const char dot : row)
        dots = dots << 1 | (dot == '#' || dot == '1' ? 1 : 0);
    return static_cast<std::uint8_t>(dots);
}

} // namespace

std::string parse_glyph_name(std::string_view name) {
    if (is_plain_name(name))
        return std::string(name);
    const std::u32string visible = visible_characters(name.substr(0, limits::name_bytes));
    if (visible.size() == 1 && visible[0] > no_break_space && visible[0] != unknown_character &&
        name.size() <= limits::name_bytes) {
        if (std::string character = encode_utf8(visible); printable(character) == character)
            return character;
    }
    throw Error(ErrorCode::invalid,
                "a glyph's name must be 1 to {} ASCII letters, digits and _.-, or one character "
                "outside ASCII, not {}",
                limits::name_bytes, quote(name));
}

Bitmap parse_bitmap(const std::vector<std::string>& words) {
    std::vector<std::string> rows;
    for (std::string word : words) {
        std::erase_if(word, [](char sign) {
            return std::string_view("{}[]();").find(sign) != std::string_view::npos;
        });
        for (const std::string_view row : split(word, ',')) {
            if (!trim(row).empty())
                rows.emplace_back(trim(row));
        }
    }
    Bitmap bitmap{};
    if (rows.size() != 7 && rows.size() != 8)
        throw Error(ErrorCode::invalid, "a glyph must have 7 or 8 rows, not {}", rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i)
        bitmap[i] = parse_row(rows[i], i + 1);
    return bitmap;
}

std::string row_art(std::uint8_t row) {
    std::string art;
    for (int dot = dots_in_row - 1; dot >= 0; --dot)
        art += (row >> dot & 1) != 0 ? '#' : '.';
    return art;
}

} // namespace hd44780
