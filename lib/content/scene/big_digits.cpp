// Seven-segment digits, three cells wide and two to four high. Uprights are solid cells, and the
// three crossbars need at most three glyphs. Tight digits have a narrower third column, and need
// three more.

#include "content/scene/drawing.h"

#include "content/text/unicode.h"

#include <algorithm>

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
    // As segments a 1 would be all in its last column, and leave a gap that splits the number.
    if (digit == '1')
        return column == 1
                   ? solid_cell(typeface)
                   : crossbars(row == 0 && column == 0, false, row == height - 1, height, typeface);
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

/// With its last two columns of dots left empty.
Cell with_margin(const Cell& cell, const Typeface& typeface) {
    if (cell == Cell{})
        return cell;
    Bitmap dots = cell.drawing.value_or(Bitmap{31, 31, 31, 31, 31, 31, 31, 31});
    for (std::uint8_t& row : dots)
        row &= 0b11100;
    return typeface.picture(cell.character, dots, cell.drawing ? cell.stand_in : U'█',
                            Importance::structure);
}

Cell piece(char digit, int row, int column, int height, bool tight, const Typeface& typeface) {
    const Cell cell = digit_cell(digit, row, column, height, typeface);
    return tight && column == digit_width - 1 ? with_margin(cell, typeface) : cell;
}

Cell punctuation_cell(char32_t mark, int row, int height, const Typeface& typeface) {
    if (mark == U'.' && row == height - 1)
        return typeface.picture(U'▖', {0, 0, 0, 0, 0, 14, 14, 14}, U'.', Importance::character);
    if (mark == U',' && row == height - 1)
        return typeface.picture(U',', {0, 0, 0, 0, 14, 14, 6, 12}, U',', Importance::character);
    const int inset = height == 4 ? 1 : 0;
    if (mark == U':' && (row == inset || row == height - 1 - inset))
        return typeface.picture(U'•', {0, 0, 0, 14, 14, 14}, U'.', Importance::character);
    return {};
}

bool is_mark(char32_t symbol) {
    return symbol == U':' || symbol == U'.' || symbol == U',';
}

/// A space stands for a digit, unless it only parts a number from its unit.
bool is_wide(std::u32string_view text, std::size_t index) {
    const auto is_letter_at = [&](std::size_t at) {
        return at < text.size() && !is_digit(text[at]) && text[at] != U'-' && text[at] != U' ' &&
               !is_mark(text[at]);
    };
    if (text[index] == U' ')
        return !is_letter_at(index - 1) && !is_letter_at(index + 1);
    return is_digit(text[index]) || text[index] == U'-';
}

/// The first column of each symbol, and then the width of all.
std::vector<int> place_symbols(std::u32string_view text, bool tight) {
    std::vector<int> places;
    int left = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        // Anything narrow takes the gap between two digits.
        left += !tight && i > 0 && is_wide(text, i) && is_wide(text, i - 1) ? 1 : 0;
        places.push_back(left);
        left += is_wide(text, i) ? digit_width : 1;
    }
    places.push_back(left);
    return places;
}

void draw_large(Drawing& drawing, const std::vector<int>& places, int indent, const Brush& brush) {
    const std::u32string& text = brush.layout.shaped.symbols;
    // Letters stand on the bottom row, but a degree sign and its unit go on top.
    int letter_row = drawing.height - 1;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const int left = indent + places[i];
        letter_row = text[i] == U'°' ? 0 : is_wide(text, i) ? drawing.height - 1 : letter_row;
        for (int row = 0; row < drawing.height; ++row) {
            for (int column = 0; is_wide(text, i) && column < digit_width; ++column)
                drawing.at(row, left + column) =
                    piece(static_cast<char>(text[i]), row, column, drawing.height, drawing.tight,
                          brush.typeface);
            if (is_mark(text[i]))
                drawing.at(row, left) =
                    punctuation_cell(text[i], row, drawing.height, brush.typeface);
            else if (!is_wide(text, i) &&
                     row == (text[i] == U'+' ? (drawing.height - 1) / 2 : letter_row))
                drawing.at(row, left) = brush.typeface.cell(brush.layout.shaped, i);
        }
    }
}

void draw_small(Drawing& drawing, Align align, const Brush& brush) {
    TextLayout layout = brush.layout;
    std::u32string& symbols = layout.shaped.symbols;
    symbols.erase(0, symbols.find_first_not_of(U' '));
    layout.number_hidden = cut_to_width(symbols, drawing.width);
    const Drawing row = draw(Text{"", align}, {brush.typeface, layout, {0, 0, drawing.width}, {}});
    std::ranges::copy(row.cells, &drawing.at((drawing.height - 1) / 2, 0));
    drawing.number_hidden = row.number_hidden;
    drawing.shrunk = true;
}

} // namespace

std::vector<Cell> pieces_of(const Drawing& big, const Typeface& typeface) {
    std::vector<Cell> pieces;
    for (char digit = '0'; digit <= '9'; ++digit) {
        for (int cell = 0; cell < digit_width * big.height; ++cell)
            pieces.push_back(piece(digit, cell / digit_width, cell % digit_width, big.height,
                                   big.tight, typeface));
    }
    return pieces;
}

Drawing draw(const BigText& big, const Brush& brush) {
    Drawing drawing(brush.area);
    std::u32string_view text = brush.layout.shaped.symbols;
    for (const bool tight : {big.tight, true}) {
        const std::vector<int> places = place_symbols(text, tight);
        if (places.back() > drawing.width || drawing.height < 2)
            continue;
        const int indent = (drawing.width - places.back()) * static_cast<int>(big.align) / 2;
        drawing.tight = tight;
        draw_large(drawing, places, indent, brush);
        return drawing;
    }
    draw_small(drawing, big.align, brush);
    return drawing;
}

} // namespace hd44780
