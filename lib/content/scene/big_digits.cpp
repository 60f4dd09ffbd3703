// Seven-segment digits, three cells wide and two to four high. Uprights are solid cells, and the
// three crossbars need at most three glyphs. At three rows, the corners of the middle row need two
// more. Tight digits have a narrower third column instead, and need six in all.

#include "content/scene/cut_numbers.h"
#include "content/scene/drawing.h"

#include "content/text/unicode.h"

#include <algorithm>

namespace hd44780 {
namespace {

constexpr int digit_width = 3;

/// Rows of dots, from `first` to before `end`.
struct DotRows {
    int first = 0;
    int end = 0;
};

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
    if (digit == '-')
        return "g";
    return "";
}

/// Where one cell has a horizontal stroke.
struct Crossbars {
    bool top = false;
    bool middle = false;
    bool bottom = false;
};

/// Where the crossbar lies in the middle row of three. Tight digits have no glyphs to spare for
/// corners, so theirs is at the top, where the other pieces fit it.
DotRows middle_crossbar(const Drawing& big) {
    return big.tight ? DotRows{0, 3} : DotRows{2, 5};
}

Bitmap solid_in(DotRows rows) {
    Bitmap drawing{};
    std::fill(drawing.begin() + rows.first, drawing.begin() + rows.end, solid_row);
    return drawing;
}

Cell crossbar_cell(Crossbars bars, const Drawing& big, const Typeface& typeface) {
    const int thickness = big.height == 2 ? 2 : 3;
    Bitmap drawing{};
    if (bars.top)
        std::fill_n(drawing.begin(), thickness, solid_row);
    if (bars.middle)
        drawing = solid_in(middle_crossbar(big));
    if (bars.bottom)
        std::fill_n(drawing.rbegin(), thickness, solid_row);

    if (bars.top && bars.bottom)
        return typeface.picture(U'═', drawing, U'=', Importance::structure);
    if (bars.top)
        return typeface.picture(U'▀', drawing, U'-', Importance::structure);
    if (bars.middle)
        return typeface.picture(U'━', drawing, U'-', Importance::structure);
    if (bars.bottom)
        return typeface.picture(U'▄', drawing, U'_', Importance::structure);
    return {};
}

/// An upright in the middle row of three. If it has only one half, it ends at the crossbar; or 2,
/// 5, 6 and 9 would all look like 8.
Cell middle_upright(bool goes_up, bool goes_down, const Drawing& big, const Typeface& typeface) {
    const DotRows crossbar = middle_crossbar(big);
    const Bitmap drawing =
        solid_in({goes_up ? 0 : crossbar.first, goes_down ? cell_height_dots : crossbar.end});
    if (drawing == solid_bitmap)
        return solid_cell(typeface);
    Cell corner = typeface.picture(U'█', drawing, U'█', Importance::corner);
    corner.second_choice = solid_bitmap;
    return corner;
}

/// As segments a 1 would be all in its last column, and leave a gap that splits the number.
Cell cell_of_one(int row, int column, const Drawing& big, const Typeface& typeface) {
    if (column == 1)
        return solid_cell(typeface);
    const Crossbars serifs{.top = row == 0 && column == 0, .bottom = row == big.height - 1};
    return crossbar_cell(serifs, big, typeface);
}

Cell digit_cell(char digit, int row, int column, const Drawing& big, const Typeface& typeface) {
    if (digit == '1')
        return cell_of_one(row, column, big, typeface);
    const int height = big.height;
    const std::string_view segments = segments_of(digit);
    const auto has = [&](char segment) { return segments.find(segment) != segments.npos; };
    // The row of segment g. With an odd height, both halves share it.
    const int middle_row = (height - 1) / 2;
    const bool upper = row <= middle_row;
    const bool lower = row >= height / 2;
    if (column != 1) {
        const bool goes_up = upper && has(column == 0 ? 'f' : 'b');
        const bool goes_down = lower && has(column == 0 ? 'e' : 'c');
        if (upper && lower && goes_up != goes_down)
            return middle_upright(goes_up, goes_down, big, typeface);
        if (goes_up || goes_down)
            return solid_cell(typeface);
    }

    Crossbars bars{.top = row == 0 && has('a'), .bottom = row == height - 1 && has('d')};
    if (row == middle_row && has('g')) {
        if (lower)
            bars.middle = true;
        else
            bars.bottom = true;
    }
    return crossbar_cell(bars, big, typeface);
}

/// With its last two columns of dots left empty.
Cell with_margin(const Cell& cell, const Typeface& typeface) {
    if (cell == Cell{})
        return cell;
    Bitmap dots = cell.drawing.value_or(solid_bitmap);
    for (std::uint8_t& row : dots)
        row &= 0b11100;
    const char32_t stand_in = cell.drawing ? cell.stand_in : U'█';
    return typeface.picture(cell.character, dots, stand_in, Importance::structure);
}

/// One cell of a digit that is as high and as tight as `big`.
Cell digit_piece(char digit, int row, int column, const Drawing& big, const Typeface& typeface) {
    const Cell cell = digit_cell(digit, row, column, big, typeface);
    if (big.tight && column == digit_width - 1)
        return with_margin(cell, typeface);
    return cell;
}

Cell punctuation_cell(char32_t mark, int row, int height, const Typeface& typeface) {
    constexpr Bitmap point{0, 0, 0, 0, 0, 0b01110, 0b01110, 0b01110};
    constexpr Bitmap comma{0, 0, 0, 0, 0b01110, 0b01110, 0b00110, 0b01100};
    constexpr Bitmap half_colon{0, 0, 0, 0b01110, 0b01110, 0b01110, 0, 0};
    if (mark == U'.' && row == height - 1)
        return typeface.picture(U'▖', point, U'.', Importance::character);
    if (mark == U',' && row == height - 1)
        return typeface.picture(U',', comma, U',', Importance::character);
    const int inset = height == 4 ? 1 : 0;
    if (mark == U':' && (row == inset || row == height - 1 - inset))
        return typeface.picture(U'•', half_colon, U'.', Importance::character);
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
        const bool wide = is_wide(text, i);
        // Anything narrow takes the gap between two digits.
        const bool follows_gap = !tight && wide && i > 0 && is_wide(text, i - 1);
        if (follows_gap)
            ++left;
        places.push_back(left);
        left += wide ? digit_width : 1;
    }
    places.push_back(left);
    return places;
}

void draw_digit(Drawing& drawing, char digit, int left, const Typeface& typeface) {
    for (int row = 0; row < drawing.height; ++row) {
        for (int column = 0; column < digit_width; ++column)
            drawing.at(row, left + column) = digit_piece(digit, row, column, drawing, typeface);
    }
}

void draw_large(Drawing& drawing, const std::vector<int>& places, int indent,
                const DrawContext& context) {
    const ShapedText& shaped = context.layout.shaped;
    const int bottom_row = drawing.height - 1;
    // Letters stand on the bottom row, but a degree sign and its unit go on top.
    int letter_row = bottom_row;
    for (std::size_t i = 0; i < shaped.symbols.size(); ++i) {
        const char32_t symbol = shaped.symbols[i];
        const int left = indent + places[i];
        if (is_wide(shaped.symbols, i)) {
            draw_digit(drawing, static_cast<char>(symbol), left, context.typeface);
            letter_row = bottom_row;
        } else if (is_mark(symbol)) {
            for (int row = 0; row < drawing.height; ++row)
                drawing.at(row, left) =
                    punctuation_cell(symbol, row, drawing.height, context.typeface);
        } else if (symbol == U'+') {
            drawing.at(bottom_row / 2, left) = context.typeface.cell(shaped, i);
        } else {
            if (symbol == U'°')
                letter_row = 0;
            drawing.at(letter_row, left) = context.typeface.cell(shaped, i);
        }
    }
}

void draw_small(Drawing& drawing, Align align, const DrawContext& context) {
    TextLayout layout = context.layout;
    std::u32string& symbols = layout.shaped.symbols;
    symbols.erase(0, symbols.find_first_not_of(U' '));
    layout.number_hidden = cut_to_width(symbols, drawing.width);
    const DrawContext one_row{
        .typeface = context.typeface, .layout = layout, .area = {.width = drawing.width}};
    const Drawing row = draw(Text{.align = align}, one_row);
    std::ranges::copy(row.cells, &drawing.at((drawing.height - 1) / 2, 0));
    drawing.number_hidden = row.number_hidden;
    drawing.shrunk = true;
}

} // namespace

std::vector<Cell> pieces_of(const Drawing& big, const Typeface& typeface) {
    std::vector<Cell> pieces;
    for (char digit = '0'; digit <= '9'; ++digit) {
        for (int row = 0; row < big.height; ++row) {
            for (int column = 0; column < digit_width; ++column)
                pieces.push_back(digit_piece(digit, row, column, big, typeface));
        }
    }
    return pieces;
}

Drawing draw(const BigText& big, const DrawContext& context) {
    Drawing drawing(context.area);
    std::u32string_view text = context.layout.shaped.symbols;
    for (const bool tight : {big.tight, true}) {
        const std::vector<int> places = place_symbols(text, tight);
        if (places.back() > drawing.width || drawing.height < 2)
            continue;
        const int indent = indent_for(big.align, drawing.width - places.back());
        drawing.tight = tight;
        draw_large(drawing, places, indent, context);
        return drawing;
    }
    draw_small(drawing, big.align, context);
    return drawing;
}

} // namespace hd44780
