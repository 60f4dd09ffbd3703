#include "content/scene/text_layout.h"

#include "content/scene/cut_numbers.h"
#include "content/text/direction.h"
#include "content/text/unicode.h"

#include <algorithm>

namespace hd44780 {
namespace {

/// Where to break a line that is longer than `width`: after a word, or else before a number.
std::size_t break_position(std::u32string_view line, std::size_t width) {
    const std::u32string_view window = line.substr(0, width + 1);
    const std::size_t space = window.rfind(U' ');
    if (space != window.npos && space > window.find_first_not_of(U' '))
        return space;
    if (width > 1 && is_among(line[width], U"ﾞﾟ゛゜")) // A voicing mark stays with its kana.
        return width - 1;
    if (const std::size_t figures = start_of_cut_figures(line, width); figures > 0)
        return figures;
    if (const std::size_t number = start_of_cut_number(line, width); number > 0)
        return number;
    return width;
}

void lay_out_row(TextLayout& layout, const Text& text, std::size_t width) {
    std::u32string& symbols = layout.shaped.symbols;
    const bool right_to_left = starts_right_to_left(symbols);
    if (text.scroll == Scroll::off) {
        if (text.hides_cut_number)
            layout.number_hidden = cut_to_width(symbols, width);
        else
            symbols.resize(std::min(symbols.size(), width));
    }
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

TextLayout lay_out(const Field& field, const Typeface& typeface, Spelling spelling) {
    const auto width = static_cast<std::size_t>(field.area.width);
    TextLayout layout;
    if (const auto* text = std::get_if<Text>(&field.content)) {
        std::optional<std::size_t> cells_needed;
        if (text->scroll == Scroll::off)
            cells_needed = width + number_look_ahead;
        layout.shaped = typeface.shape(text->text, text->literal, spelling, cells_needed);
        lay_out_row(layout, *text, width);
    } else if (const auto* prose = std::get_if<Prose>(&field.content)) {
        layout.shaped = typeface.shape(prose->text, prose->literal, spelling);
        lay_out_prose(layout, width);
    } else if (const auto* big = std::get_if<BigText>(&field.content)) {
        layout.shaped =
            typeface.shape(big->text, /*literal=*/false, spelling, width + number_look_ahead);
    }
    const std::u32string& symbols = layout.shaped.symbols;
    layout.unknown = static_cast<int>(std::ranges::count(symbols, unknown_character));
    layout.has_other_script = std::ranges::any_of(
        symbols, [](char32_t symbol) { return script_of(symbol) != Script::none; });
    return layout;
}

} // namespace hd44780
