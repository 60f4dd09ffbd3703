#include "content/text/glyphs.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "base/values.h"
#include "content/text/frame.h"
#include "content/text/unicode.h"

namespace hd44780 {
namespace {

/// Whether a row has a sign for each dot, and all are among `signs`.
bool is_drawn_with(std::string_view row, std::string_view signs) {
    return row.size() == cell_width_dots && row.find_first_not_of(signs) == row.npos;
}

std::uint8_t parse_glyph_row(std::string_view row, std::size_t number) {
    // As a decimal number 01010 is out of range, and 00011 is not what its author meant.
    if (is_drawn_with(row, "01") || is_drawn_with(row, ".#")) {
        unsigned dots = 0;
        for (const char dot : row) {
            dots <<= 1;
            if (dot == '#' || dot == '1')
                dots |= 1;
        }
        return static_cast<std::uint8_t>(dots);
    }
    const std::string name = fmt::format("glyph row {}", number);
    const bool is_arduino_binary =
        row.size() > cell_width_dots && (row.front() == 'B' || row.front() == 'b');
    if (is_arduino_binary)
        return static_cast<std::uint8_t>(
            parse_integer(name, fmt::format("0{}", row), 0, solid_row));
    if (row.find_first_of(".#") != row.npos)
        throw Error(ErrorCode::invalid,
                    "{} must be five dots, each . or #, such as \".#.#.\", not {}", name,
                    quote(row));
    return static_cast<std::uint8_t>(parse_integer(name, row, 0, solid_row));
}

/// The one printable character outside ASCII that `name` shows as, if it does.
std::optional<std::string> as_one_character(std::string_view name) {
    if (name.size() > limits::name_bytes)
        return std::nullopt;
    const std::u32string visible = visible_characters(name);
    if (visible.size() != 1 || visible[0] <= no_break_space || visible[0] == unknown_character)
        return std::nullopt;
    std::string character = encode_utf8(visible);
    if (printable(character) != character)
        return std::nullopt;
    return character;
}

} // namespace

std::string parse_glyph_name(std::string_view name) {
    if (is_plain_name(name))
        return std::string(name);
    if (const auto character = as_one_character(name))
        return *character;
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
        bitmap[i] = parse_glyph_row(rows[i], i + 1);
    return bitmap;
}

} // namespace hd44780
