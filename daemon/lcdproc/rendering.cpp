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
    const double frames = 1s / frame_time;
    return std::clamp(speed > 0 ? frames / speed : frames * -speed, 0.1, 50.0);
}

class Renderer {
public:
    Renderer(const Screen& screen, const Geometry& geometry, Time since, Time now)
        : screen_(screen), geometry_(geometry), since_(since), now_(now) {}

    Rendering run() {
        const int excess = screen_.height - geometry_.rows;
        const int frames_a_row =
            static_cast<int>(screen_.duration / frame_time) / std::max(1, screen_.height);
        draw_frame(
            "",
            {{0, 0, geometry_.columns, geometry_.rows},
             excess > 0 ? static_cast<int>(steps(std::max(1, frames_a_row)) % (excess + 1)) : 0},
            0);

        constexpr std::array layer_priorities{0, -10, 0, 10, 20, 30};
        LayerSettings& settings = result_.settings;
        settings.priority = layer_priorities.at(static_cast<std::size_t>(screen_.priority));
        settings.opaque = true;
        settings.sealed = true;
        settings.lit =
            lit(screen_.owner->light != Light::open ? screen_.owner->light : screen_.light);
        const Position place = screen_.cursor.position;
        settings.cursor = place.row < geometry_.rows && place.column < geometry_.columns
                              ? screen_.cursor
                              : Cursor{};
        return std::move(result_);
    }

private:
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
        if (light == Light::blink || light == Light::flash)
            return steps(light == Light::blink ? 2 : 1) % 8 != 7;
        return light == Light::open ? std::nullopt : std::optional(light == Light::on);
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
                       Text{widget.text, Align::left, widget.type != WidgetType::icon});
        }
    }

    // ██ Title ███████
    void draw_title(const Widget& widget, const Viewport& view) {
        const int room = view.area.width - 6;
        if (room < 2 || !widget.is_set)
            return;
        const int width = std::min(widget.most_cells, room);
        put(clip(view, 1, 1, view.area.width, 1), Bar{1});
        put(clip(view, 3, 1, width + 2, 1), Text{});
        put(clip(view, 4, 1, width, 1), Text{widget.text, Align::left, true, Scroll::bounce},
            widget.playhead);
    }

    void draw_hbar(const Widget& widget, const Viewport& view) {
        constexpr int dots = 5;
        const Area area = clip(view, widget.left, widget.top, (widget.length + dots - 1) / dots, 1);
        if (area.width > 0)
            put(area, Bar{std::min(1.0, widget.length / static_cast<double>(dots * area.width))});
    }

    // It grows upwards from its row.
    void draw_vbar(const Widget& widget, const Viewport& view) {
        constexpr int dots = 8;
        for (int row = 0; row < view.area.height; ++row) {
            const int top = row + 1 + view.scrolled;
            const int filled = std::min(dots, widget.length - (widget.top - top) * dots);
            if (top <= widget.top && filled > 0)
                put(clip(view, widget.left, top, 1, 1),
                    Graph{{filled / static_cast<double>(dots)}});
        }
    }

    void draw_scroller(const Widget& widget, const Viewport& view) {
        const int width = widget.right - widget.left + 1;
        if (width < 1)
            return;
        if (widget.direction == 'v' && widget.text_cells > width)
            return draw_rolling_text(widget, view, width);
        const Scroll scroll = widget.speed == 0         ? Scroll::off
                              : widget.direction == 'm' ? Scroll::loop
                                                        : Scroll::bounce;
        // From column 0, its first cell is beyond the edge.
        const int lost = widget.left == 0 ? 1 : 0;
        const bool moves = scroll != Scroll::off && widget.text_cells > width;
        const std::string text = lost > 0 && !moves
                                     ? encode_utf8(widget.characters.substr(
                                           std::min<std::size_t>(1, widget.characters.size())))
                                     : widget.text;
        put(clip(view, widget.left + lost, widget.top, std::min(width, widget.most_cells) - lost,
                 1),
            Text{text, Align::left, true, scroll, cells_a_second(widget.speed)}, widget.playhead);
    }

    /// Text cut into rows, which moves up and back down if there are too many.
    void draw_rolling_text(const Widget& widget, const Viewport& view, int width) {
        const int lost = widget.left == 0 ? 1 : 0;
        const Area area = clip(view, widget.left + lost, widget.top, width - lost,
                               widget.bottom - widget.top + 1);
        if (area.width < 1 || area.height < 1)
            return;
        const std::u32string& text = widget.characters;
        const std::int64_t rows = (std::ssize(text) + width - 1) / width;
        const std::int64_t places = rows - area.height + 1;
        const std::int64_t step = places > 1 ? steps(widget.speed) % (2 * places) : 0;
        const std::int64_t first = step < places || places <= 1 ? step : 2 * places - 1 - step;
        for (int row = 0; row < area.height && first + row < rows; ++row) {
            const std::u32string part =
                text.substr(static_cast<std::size_t>((first + row) * width + lost), area.width);
            put({area.row + row, area.column, static_cast<int>(part.size())},
                Text{encode_utf8(part), Align::left, true});
        }
    }

    // As high as the display, and 10 is a colon.
    void draw_number(const Widget& widget, const Viewport& view) {
        if (widget.length < 0 || widget.length > 10)
            return;
        const std::string symbol(1, BigText::alphabet[widget.length]);
        const Area area =
            clip({view.area}, widget.left, 1, symbol == ":" ? 1 : 3, view.area.height);
        if (area.height > 1)
            put(area, BigText{symbol, Align::left, true});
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
