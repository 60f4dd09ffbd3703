#include "content/scene/text_layout.h"

#include "content/text/direction.h"
#include "content/text/unicode.h"

#include <algorithm>

namespace hd44780 {
namespace {

/// How far beyond a cut is_in_number() looks.
constexpr std::size_t look_ahead = 6;

/// Whether a symbol is a digit, or a sign that changes what the digits before it are worth.
bool is_in_number(std::u32string_view text, std::size_t index) {
    const auto at = [&](std::size_t place) { return place < text.size() ? text[place] : U' '; };
    const auto is_one_of = [&](std::u32string_view signs) {
        return signs.find(at(index)) != signs.npos;
    };
    if (is_digit(at(index)) || !is_digit(at(index - 1)))
        return is_digit(at(index));
    const bool thousands = is_digit(at(index + 1)) && is_digit(at(index + 2)) &&
                           is_digit(at(index + 3)) && !is_digit(at(index + 4));
    return is_one_of(U"kKMGT") || (is_one_of(U".,e^") && is_digit(at(index + 1))) ||
           (is_one_of(U" \u00a0'") && thousands);
}

/// Where the number starts that a cut at `width` goes through; `width`, if it goes through none.
std::size_t start_of_cut_number(std::u32string_view text, std::size_t width) {
    std::size_t start = width;
    const bool ends_number =
        width > 0 && std::u32string_view(U"kKMGT").find(text[width - 1]) != text.npos;
    while (!ends_number && start > 0 && is_in_number(text, width) && is_in_number(text, start - 1))
        --start;
    return start > 0 && start < width && text[start - 1] == U'-' ? start - 1 : start;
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
        if (start == 0 || symbols[start - 1] == U'\n')
            right_to_left = starts_right_to_left(
                std::u32string_view(symbols).substr(start, symbols.find(U'\n', start) - start));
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
            const std::size_t space = window.rfind(U' ');
            const std::size_t whole = start_of_cut_number(text.substr(start), width);
            length = space != window.npos && space > window.find_first_not_of(U' ') ? space
                     : whole > 0                                                    ? whole
                                                                                    : width;
            // The blanks at a break, and a line end just after them, belong to no row.
            next = std::min(text.size(), text.find_first_not_of(U' ', start + length));
            next += text.substr(next, 1) == U"\n" ? 1 : 0;
        }
        rows.push_back({start, window.substr(0, length).find_last_not_of(U' ') + 1});
        start = next;
    }
    return rows;
}

bool cut_to_width(std::u32string& text, std::size_t width) {
    if (text.size() <= width)
        return false;
    const std::size_t sound = start_of_cut_number(text, width);
    text.resize(sound);
    text.resize(width, U'#');
    return sound < width;
}

TextLayout lay_out(const Field& field, const Typeface& typeface, Spelling spelling) {
    const auto width = static_cast<std::size_t>(field.area.width);
    TextLayout layout;
    if (const auto* text = std::get_if<Text>(&field.content)) {
        layout.shaped = typeface.shape(
            text->text, text->literal, spelling,
            text->scroll == Scroll::off ? std::optional(width + look_ahead) : std::nullopt);
        lay_out_row(layout, *text, width);
    } else if (const auto* prose = std::get_if<Prose>(&field.content)) {
        layout.shaped = typeface.shape(prose->text, prose->literal, spelling);
        lay_out_prose(layout, width);
    } else if (const auto* big = std::get_if<BigText>(&field.content)) {
        layout.shaped = typeface.shape(big->text, false, spelling, width + look_ahead);
    }
    const std::u32string& symbols = layout.shaped.symbols;
    layout.unknown = static_cast<int>(std::ranges::count(symbols, unknown_character));
    layout.has_other_script = std::ranges::any_of(
        symbols, [](char32_t symbol) { return script_of(symbol) != Script::none; });
    return layout;
}

} // namespace hd44780
