#include "content/scene/drawing.h"

#include <algorithm>

namespace hd44780 {
namespace {

constexpr std::int64_t loop_gap = 3;   ///< Blanks between the end of a looping text and its start.
constexpr std::int64_t rest_steps = 2; ///< Extra steps that a scroller rests at an end.
constexpr Duration page_time = 3s;
constexpr Duration shortest_page_time = 1s;

void draw_row(Drawing& drawing, int row, Span span, Align align, const DrawContext& context) {
    const int length = static_cast<int>(std::min<std::size_t>(span.length, drawing.width));
    const int indent = indent_for(align, drawing.width - length);
    for (int i = 0; i < length; ++i)
        drawing.at(row, indent + i) = context.typeface.cell(context.layout.shaped, span.start + i);
}

std::int64_t travel_of(Scroll scroll, std::int64_t length, int width) {
    if (scroll == Scroll::loop)
        return length + loop_gap;
    return length - width;
}

/// How far a scroller has moved after some steps.
std::int64_t scroll_offset(Scroll scroll, std::int64_t steps, std::int64_t length, int width) {
    const std::int64_t travel = travel_of(scroll, length, width);
    const std::int64_t leg = rest_steps + travel;
    const std::int64_t moved = std::max<std::int64_t>(0, steps % leg - rest_steps);
    const bool on_way_back = scroll == Scroll::bounce && steps / leg % 2 == 1;
    return on_way_back ? travel - moved : moved;
}

Duration time_of_page(const Prose& prose, std::int64_t pages) {
    if (prose.within <= 0s || !prose.hurried)
        return page_time;
    return std::clamp<Duration>(prose.within / pages + 1ns, shortest_page_time, page_time);
}

} // namespace

int indent_for(Align align, int spare) {
    switch (align) {
    case Align::center:
        return spare / 2;
    case Align::right:
        return spare;
    default:
        return 0;
    }
}

Drawing draw(const Text& text, const DrawContext& context) {
    Drawing drawing(context.area);
    const ShapedText& shaped = context.layout.shaped;
    const std::int64_t length = std::ssize(shaped.symbols);
    if (text.scroll == Scroll::off || length <= drawing.width) {
        draw_row(drawing, 0, {0, shaped.symbols.size()}, text.align, context);
        drawing.number_hidden = context.layout.number_hidden;
        return drawing;
    }
    const Duration step = from_seconds(1 / text.speed);
    const std::int64_t steps = context.age / step;
    const std::int64_t offset = scroll_offset(text.scroll, steps, length, drawing.width);
    for (int column = 0; column < drawing.width; ++column) {
        const std::int64_t index = (offset + column) % (length + loop_gap);
        if (index >= length)
            continue;
        const int place = context.layout.from_the_right ? drawing.width - 1 - column : column;
        drawing.at(0, place) = context.typeface.cell(shaped, static_cast<std::size_t>(index));
    }
    drawing.changes_at = (steps + 1) * step;
    drawing.cycle = step * (rest_steps + travel_of(text.scroll, length, drawing.width));
    if (text.scroll == Scroll::bounce)
        drawing.cycle *= 2; // There and back.
    return drawing;
}

Drawing draw(const Prose& prose, const DrawContext& context) {
    Drawing drawing(context.area);
    const std::vector<Span>& rows = context.layout.rows;
    const std::int64_t pages = (std::ssize(rows) + drawing.height - 1) / drawing.height;
    std::size_t first = 0;
    if (pages > 1) {
        const Duration turn = time_of_page(prose, pages);
        first = static_cast<std::size_t>(context.age / turn % pages * drawing.height);
        drawing.changes_at = (context.age / turn + 1) * turn;
        drawing.cycle = turn * pages;
    } else {
        drawing.height = static_cast<int>(rows.size());
    }
    for (int row = 0; row < drawing.height && first + row < rows.size(); ++row)
        draw_row(drawing, row, rows[first + row], prose.align, context);
    return drawing;
}

} // namespace hd44780
