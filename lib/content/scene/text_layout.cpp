#include "content/scene/text_layout.h"

#include "content/text/direction.h"
#include "content/text/unicode.h"

#include <algorithm>

namespace hd44780 {
namespace {

/// How far beyond a cut is_in_number() looks.
constexpr std::size_t look_ahead = 6;

bool is_multiplier(char32_t symbol) {
    return is_among(symbol, U"kKMGT");
}

/// Whether a symbol is a digit, or a sign that changes what the digits before it are worth.
bool is_in_number(std::u32string_view text, std::size_t index) {
    const auto digit_at = [&](std::size_t place) {
        return is_digit(character_or_space(text, place));
    };
    if (digit_at(index))
        return true;
    if (!digit_at(index - 1))
        return false;
    const char32_t sign = character_or_space(text, index);
    if (is_among(sign, U".,e^"))
        return digit_at(index + 1);
    const bool may_part_thousands = is_among(sign, U" \u00a0'");
    if (may_part_thousands)
        return digit_at(index + 1) && digit_at(index + 2) && digit_at(index + 3) &&
               !digit_at(index + 4);
    return is_multiplier(sign);
}

/// Where the number starts that a cut at `width` goes through; `width`, if it goes through none.
std::size_t start_of_cut_number(std::u32string_view text, std::size_t width) {
    if (width == 0 || is_multiplier(text[width - 1]) || !is_in_number(text, width))
        return width;
    std::size_t start = width;
    while (start > 0 && is_in_number(text, start - 1))
        --start;
    const bool has_minus = start > 0 && start < width && text[start - 1] == U'-';
    return has_minus ? start - 1 : start;
}

/// Where to break a line that is longer than `width`: after a word, or else before a number.
std::size_t break_position(std::u32string_view line, std::size_t width) {
    const std::u32string_view window = line.substr(0, width + 1);
    const std::size_t space = window.rfind(U' ');
    if (space != window.npos && space > window.find_first_not_of(U' '))
        return space;
    const std::size_t number = start_of_cut_number(line, width);
    if (number > 0)
        return number;
    return width;
}

void lay_out_row(TextLayout& layout, const Text& text, std::size_t width) {
    std::u32string& symbols = layout.shaped.symbols;
    const bool right_to_left = starts_right_to_left(symbols);
    if (text.scroll == Scroll::off)
        layout.number_hidden = cut_to_width(symbols, width);
    reorder(symbols, right_to_left);
    layout.from_the_right = right_to_left && symbols.size() > width;
    if (layout.from_the_right)
        std::ranges::reverse(symbols);
}

void lay_out_prose(TextLayout& layout, std::size_t width) {
    std::u32string& symbols = layout.shaped.symbols;
    layout.rows = wrap_words(symbols, width);
    bool right_to_left = false;
    for (const auto& [start, length] : layout.rows) {
        if (start == 0 || symbols[start - 1] == U'\n') {
            const std::u32string_view rest = std::u32string_view(symbols).substr(start);
            const std::u32string_view paragraph = rest.substr(0, rest.find(U'\n'));
            right_to_left = starts_right_to_left(paragraph);
        }
        reorder(std::span(symbols).subspan(start, length), right_to_left);
    }
}

} // namespace

std::vector<Span> wrap_words(std::u32string_view text, std::size_t width) {
    std::vector<Span> rows;
    for (std::size_t start = 0; start < text.size();) {
        const std::u32string_view window = text.substr(start, width + 1);
        std::size_t length = std::min(window.find(U'\n'), window.size());
        std::size_t next = start + length + 1;
        if (length > width) {
            length = break_position(text.substr(start), width);
            // The blanks at a break, and a line end just after them, belong to no row.
            next = std::min(text.size(), text.find_first_not_of(U' ', start + length));
            if (character_or_space(text, next) == U'\n')
                ++next;
        }
        rows.push_back({start, window.substr(0, length).find_last_not_of(U' ') + 1});
        start = next;
    }
    return rows;
}

bool cut_to_width(std::u32string& text, std::size_t width) {
    if (text.size() <= width)
        return false;
    const std::size_t kept = start_of_cut_number(text, width);
    text.resize(kept);
    text.resize(width, U'#');
    return kept < width;
}

TextLayout lay_out(const Field& field, const Typeface& typeface, Spelling spelling) {
    const auto width = static_cast<std::size_t>(field.area.width);
    TextLayout layout;
    if (const auto* text = std::get_if<Text>(&field.content)) {
        std::optional<std::size_t> cells_needed;
        if (text->scroll == Scroll::off)
            cells_needed = width + look_ahead;
        layout.shaped = typeface.shape(text->text, text->literal, spelling, cells_needed);
        lay_out_row(layout, *text, width);
    } else if (const auto* prose = std::get_if<Prose>(&field.content)) {
        layout.shaped = typeface.shape(prose->text, prose->literal, spelling);
        lay_out_prose(layout, width);
    } else if (const auto* big = std::get_if<BigText>(&field.content)) {
        layout.shaped = typeface.shape(big->text, /*literal=*/false, spelling, width + look_ahead);
    }
    const std::u32string& symbols = layout.shaped.symbols;
    layout.unknown = static_cast<int>(std::ranges::count(symbols, unknown_character));
    layout.has_other_script = std::ranges::any_of(
        symbols, [](char32_t symbol) { return script_of(symbol) != Script::none; });
    return layout;
}

} // namespace hd44780
