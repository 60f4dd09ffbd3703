// Seven-segment digits, three cells wide and two to four high. Uprights are solid cells, and the
// three crossbars need at most three glyphs.

#include "scene/drawing.h"

namespace hd44780 {
namespace {

constexpr int digit_width = 3;

//  aaa
// f   b
//  ggg
// e   c
//  ddd
std::string_view segments_of(char digit) {
    constexpr std::array<std::string_view, 10> digits{
        "abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg"};
    if (digit >= '0' && digit <= '9')
        return digits.at(digit - '0');
    return digit == '-' ? "g" : "";
}

Cell crossbars(bool top, bool middle, bool bottom, int height, const Typeface& typeface) {
    const int thickness = height == 2 ? 2 : 3;
    Bitmap drawing{};
    for (int i = 0; i < thickness; ++i) {
        drawing[i] |= top ? 31 : 0;
        drawing[2 + i] |= middle ? 31 : 0;
        drawing[7 - i] |= bottom ? 31 : 0;
    }
    if (top && bottom)
        return typeface.picture(U'═', drawing, U'=', Importance::structure);
    if (top || middle)
        return typeface.picture(top ? U'▀' : U'━', drawing, U'-', Importance::structure);
    return bottom ? typeface.picture(U'▄', drawing, U'_', Importance::structure) : Cell{};
}

Cell digit_cell(char digit, int row, int column, int height, const Typeface& typeface) {
    const auto has = [lit = segments_of(digit)](char segment) {
        return lit.find(segment) != lit.npos;
    };
    const int waist =
        (height - 1) / 2; // The row of segment g. With an odd height, both halves share it.
    const bool upper = row <= waist;
    const bool lower = row >= height / 2;
    const bool left = (upper && has('f')) || (lower && has('e'));
    const bool right = (upper && has('b')) || (lower && has('c'));
    if ((column == 0 && left) || (column == digit_width - 1 && right))
        return solid_cell(typeface);
    const bool g = row == waist && has('g');
    return crossbars(row == 0 && has('a'), g && lower,
                     (g && !lower) || (row == height - 1 && has('d')), height, typeface);
}

Cell punctuation_cell(char mark, int row, int height, const Typeface& typeface) {
    if (mark == '.' && row == height - 1)
        return typeface.picture(U'▖', {0, 0, 0, 0, 0, 14, 14, 14}, U'.', Importance::character);
    const int inset = height == 4 ? 1 : 0;
    if (mark == ':' && (row == inset || row == height - 1 - inset))
        return typeface.picture(U'•', {0, 0, 0, 14, 14, 14}, U'.', Importance::character);
    return {};
}

} // namespace

Drawing draw(const BigText& big, const Brush& brush) {
    Drawing drawing(brush.area);
    int left = 0;
    bool after_digit = false;
    for (const char symbol : big.text) {
        // A colon or a point takes the gap between two digits.
        const bool digit = symbol != ':' && symbol != '.';
        left += digit && after_digit ? 1 : 0;
        after_digit = digit;
        for (int column = 0; column < (digit ? digit_width : 1) && left < drawing.width;
             ++column, ++left) {
            for (int row = 0; row < drawing.height; ++row)
                drawing.at(row, left) =
                    digit ? digit_cell(symbol, row, column, drawing.height, brush.typeface)
                          : punctuation_cell(symbol, row, drawing.height, brush.typeface);
        }
    }
    return drawing;
}

} // namespace hd44780
