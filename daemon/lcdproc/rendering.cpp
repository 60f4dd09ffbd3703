#include "lcdproc/rendering.h"

#include "base/utf8.h"

#include <algorithm>

namespace hd44780::lcdproc {
namespace {

/// The part of the display that a frame's widgets may use.
struct Viewport {
    Area area;
    int scrolled = 0; ///< Rows of its content that are above it.
};

/// Cells a second, within what the scene takes.
double cells_a_second(int speed) {
    constexpr double slowest = 0.1;
    constexpr double fastest = 50;
    const double frames = 1s / frame_time;
    const double cells = speed > 0 ? frames / speed : frames * -speed;
    return std::clamp(cells, slowest, fastest);
}

int layer_priority_of(Priority priority) {
    switch (priority) {
    case Priority::background:
        return -10;
    case Priority::foreground:
        return 10;
    case Priority::alert:
        return 20;
    case Priority::input:
        return 30;
    default:
        return 0;
    }
}

Scroll scroll_of(const Widget& scroller) {
    if (scroller.speed == 0)
        return Scroll::off;
    if (scroller.direction == 'm') // Marquee.
        return Scroll::loop;
    return Scroll::bounce;
}

/// From column 0, a scroller's first cell is beyond the edge.
int cells_beyond_edge(const Widget& scroller) {
    return scroller.left == 0 ? 1 : 0;
}

class Renderer {
public:
    Renderer(const Screen& screen, const Geometry& geometry, Time since, Time now)
        : screen_(screen), geometry_(geometry), since_(since), now_(now) {}

    Rendering run() {
        const Viewport display{.area = {.width = geometry_.columns, .height = geometry_.rows},
                               .scrolled = scrolled_rows()};
        draw_frame("", display, 0);

        LayerSettings& settings = result_.settings;
        settings.priority = layer_priority_of(screen_.priority);
        settings.opaque = true;
        settings.sealed = true;
        if (screen_.owner->light != Light::open)
            settings.lit = lit(screen_.owner->light);
        else
            settings.lit = lit(screen_.light);
        const Position place = screen_.cursor.position;
        const bool on_display = place.row < geometry_.rows && place.column < geometry_.columns;
        settings.cursor = on_display ? screen_.cursor : Cursor{};
        return std::move(result_);
    }

private:
    /// A screen that is higher than the display moves up, at the pace of all its rows in one turn.
    int scrolled_rows() {
        const int excess = screen_.height - geometry_.rows;
        if (excess <= 0)
            return 0;
        const int frames_a_row = static_cast<int>(screen_.duration / frame_time) / screen_.height;
        return static_cast<int>(steps(std::max(1, frames_a_row)) % (excess + 1));
    }

    /// How often something with this speed has moved. The next move is noted.
    std::int64_t steps(int speed) {
        if (speed == 0)
            return 0;
        const Duration step = frame_time * std::max(speed, 1);
        const std::int64_t count = (now_ - since_) / step;
        bring_forward(result_.changes_at, since_ + (count + 1) * step);
        return count * std::max(-speed, 1);
    }

    std::optional<bool> lit(Light light) {
        switch (light) {
        case Light::on:
            return true;
        case Light::off:
            return false;
        case Light::blink:
            return is_lit_while_blinking(2);
        case Light::flash:
            return is_lit_while_blinking(1);
        default:
            return std::nullopt;
        }
    }

    /// It is dark in the last step of each cycle.
    bool is_lit_while_blinking(int frames_a_step) {
        constexpr int cycle = 8;
        return steps(frames_a_step) % cycle != cycle - 1;
    }

    /// A rectangle in a frame's coordinates, cut to what shows of it.
    static Area clip(const Viewport& view, int left, int top, int width, int height) {
        const int row = top - 1 - view.scrolled;
        const int first = std::max(row, 0);
        if (left < 1 || top < 1)
            return {};
        return {view.area.row + first, view.area.column + left - 1,
                std::min(width, view.area.width - left + 1),
                std::min(row + height, view.area.height) - first};
    }

    template <typename Kind>
    void put(const Area& area, Kind content, std::shared_ptr<Playhead> playhead = {}) {
        if (area.width < 1 || area.height < 1)
            return;
        // The users of a client cannot change its layout, so they get what LCDd would show.
        if constexpr (std::is_same_v<Kind, Text>)
            content.hides_cut_number = false;
        Field& field = result_.fields.emplace_back();
        field.area = area;
        field.content.emplace<Kind>(std::move(content));
        field.playhead = std::move(playhead);
    }

    // NOLINTNEXTLINE(misc-no-recursion): the depth is bounded.
    void draw_frame(const std::string& id, const Viewport& view, int depth) {
        constexpr int deepest = 8;
        for (const Widget& widget : screen_.widgets) {
            if (widget.frame != id)
                continue;
            if (widget.type != WidgetType::frame) {
                draw(widget, view);
                continue;
            }
            const int height = widget.bottom - widget.top + 1;
            Viewport inner{
                clip(view, widget.left, widget.top, widget.right - widget.left + 1, height)};
            if (inner.area.width < 1 || inner.area.height < 1 || depth == deepest)
                continue;
            if (widget.direction == 'v' && widget.length > height)
                inner.scrolled =
                    static_cast<int>(steps(widget.speed) % (widget.length - height + 1));
            draw_frame(widget.id, inner, depth + 1);
        }
    }

    void draw(const Widget& widget, const Viewport& view) {
        switch (widget.type) {
        case WidgetType::title:
            return draw_title(widget, view);
        case WidgetType::hbar:
            return draw_hbar(widget, view);
        case WidgetType::vbar:
            return draw_vbar(widget, view);
        case WidgetType::scroller:
            return draw_scroller(widget, view);
        case WidgetType::num:
            return draw_number(widget, view);
        default:
            return put(clip(view, widget.left, widget.top, widget.most_cells, 1),
                       Text{.text = widget.text, .literal = widget.type != WidgetType::icon});
        }
    }

    // ██ Title ███████
    void draw_title(const Widget& widget, const Viewport& view) {
        constexpr int margin = 3; // Two blocks and a space, at each side.
        const int room = view.area.width - 2 * margin;
        if (room < 2 || !widget.is_set)
            return;
        const int width = std::min(widget.most_cells, room);
        put(clip(view, 1, 1, view.area.width, 1), Bar{1});
        put(clip(view, margin, 1, width + 2, 1), Text{});
        put(clip(view, margin + 1, 1, width, 1),
            Text{.text = widget.text, .literal = true, .scroll = Scroll::bounce}, widget.playhead);
    }

    void draw_hbar(const Widget& widget, const Viewport& view) {
        const int cells = (widget.length + cell_width_dots - 1) / cell_width_dots;
        const Area area = clip(view, widget.left, widget.top, cells, 1);
        if (area.width <= 0)
            return;
        const double dots_in_area = cell_width_dots * area.width;
        put(area, Bar{std::min(1.0, widget.length / dots_in_area)});
    }

    // It grows upwards from its row.
    void draw_vbar(const Widget& widget, const Viewport& view) {
        for (int row = 0; row < view.area.height; ++row) {
            const int top = row + 1 + view.scrolled;
            const int dots_below = (widget.top - top) * cell_height_dots;
            const int filled = std::min(cell_height_dots, widget.length - dots_below);
            if (top <= widget.top && filled > 0)
                put(clip(view, widget.left, top, 1, 1),
                    Graph{{filled / static_cast<double>(cell_height_dots)}});
        }
    }

    void draw_scroller(const Widget& widget, const Viewport& view) {
        const int width = widget.right - widget.left + 1;
        if (width < 1)
            return;
        if (widget.direction == 'v' && widget.text_cells > width) {
            draw_rolling_text(widget, view, width);
            return;
        }
        Text text{.text = widget.text,
                  .literal = true,
                  .scroll = scroll_of(widget),
                  .speed = cells_a_second(widget.speed)};
        const int lost = cells_beyond_edge(widget);
        const bool moves = text.scroll != Scroll::off && widget.text_cells > width;
        if (lost > 0 && !moves)
            text.text = encode_utf8(std::u32string(widget.characters).erase(0, lost));
        const int cells = std::min(width, widget.most_cells) - lost;
        put(clip(view, widget.left + lost, widget.top, cells, 1), std::move(text), widget.playhead);
    }

    /// Which of `places` something has reached that goes through them all, and then back.
    std::int64_t place_there_and_back(std::int64_t places, int speed) {
        if (places <= 1)
            return 0;
        const std::int64_t step = steps(speed) % (2 * places);
        if (step < places)
            return step;
        return 2 * places - 1 - step;
    }

    /// Text cut into rows, which moves up and back down if there are too many.
    void draw_rolling_text(const Widget& widget, const Viewport& view, int width) {
        const int lost = cells_beyond_edge(widget);
        const Area area = clip(view, widget.left + lost, widget.top, width - lost,
                               widget.bottom - widget.top + 1);
        if (area.width < 1 || area.height < 1)
            return;
        const std::u32string& text = widget.characters;
        const std::int64_t rows = (std::ssize(text) + width - 1) / width;
        const std::int64_t first = place_there_and_back(rows - area.height + 1, widget.speed);
        for (int row = 0; row < area.height && first + row < rows; ++row) {
            const std::u32string part =
                text.substr(static_cast<std::size_t>((first + row) * width + lost), area.width);
            put({area.row + row, area.column, static_cast<int>(part.size())},
                Text{.text = encode_utf8(part), .literal = true});
        }
    }

    // As high as the display.
    void draw_number(const Widget& widget, const Viewport& view) {
        constexpr int colon = 10;
        if (widget.length < 0 || widget.length > colon)
            return;
        const std::string symbol(1, BigText::alphabet[widget.length]);
        const int width = widget.length == colon ? 1 : 3;
        const Area area = clip({view.area}, widget.left, 1, width, view.area.height);
        if (area.height > 1)
            put(area, BigText{.text = symbol, .tight = true});
        else
            put(area, Text{symbol});
    }

    const Screen& screen_;
    const Geometry& geometry_;
    Time since_;
    Time now_;
    Rendering result_;
};

} // namespace

Rendering render(const Screen& screen, const Geometry& geometry, Time since, Time now) {
    return Renderer(screen, geometry, since, now).run();
}

} // namespace hd44780::lcdproc
