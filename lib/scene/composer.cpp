#include "scene/composer.h"

#include <utility>

namespace hd44780 {

/// One frame, painted from the top down so that what is hidden costs nothing.
class Composer::Pass {
public:
    Pass(Composer& composer, const Scene& scene, Time now)
        : scene_(scene), typeface_(*composer.rom_, scene.glyphs()), now_(now),
          layouts_(composer.layouts_), previous_(std::exchange(composer.layouts_, {})),
          free_(cells_of(scene.whole_screen())), result_{
                                                     {std::vector<Cell>(scene.geometry().cells()),
                                                      scene.controls()}} {}

    Composition run() {
        if (scene_.notifications().empty())
            paint_layers();
        else
            paint_notification(scene_.notifications().front());
        if (scene_.greeting())
            paint_field(scene_.greeting(), free_);
        if (!result_.frame.controls.display)
            result_.changes_at.reset();
        return std::move(result_);
    }

private:
    void paint_notification(const Scene::Queued& notification) {
        paint_field(notification.field, free_);
        free_.reset();
        Controls& controls = result_.frame.controls;
        controls.cursor.style = CursorStyle::off;

        constexpr Duration flash_phase = 250ms;
        constexpr int flash_phases = 6;
        const auto phase = (now_ - notification.field->since) / flash_phase;
        if (!notification.flash || phase >= flash_phases || !controls.display)
            return;
        if (phase % 2 == 0)
            controls.backlight = controls.backlight > 0 ? 0 : scene_.backlight().lit_percent;
        bring_forward(result_.changes_at, notification.field->since + (phase + 1) * flash_phase);
    }

    void paint_layers() {
        const LayerStack& stack = scene_.layers();
        const LayerStack::Turn turn = stack.turn_at(now_);
        for (const Layer* layer : stack.from_the_top()) {
            const bool page = layer->settings.rotate > 0s;
            if (page && layer->settings.priority == turn.page->settings.priority &&
                (layer->coverage() & free_).any())
                bring_forward(result_.changes_at, turn.ends);
            if (!page || layer == turn.page)
                paint_layer(*layer);
        }
    }

    void paint_layer(const Layer& layer) {
        const CellSet before = free_;
        for (const Layer::Entry& entry : layer.entries())
            paint_field(entry.field, entry.cells & free_);
        if (layer.settings.opaque)
            free_.reset();
        if (free_ == before)
            return;
        result_.visible_layers.push_back(layer.name);
        Controls& controls = result_.frame.controls;
        if (layer.settings.lit)
            controls.backlight = *layer.settings.lit ? scene_.backlight().lit_percent : 0;
        controls.cursor = layer.settings.cursor.value_or(controls.cursor);
    }

    void paint_field(const std::shared_ptr<const Field>& field, CellSet visible) {
        if (visible.none())
            return;
        const Area& area = field->area;
        const Brush brush{typeface_, layout_of(field), area, std::max(now_ - field->since, 0ns)};
        Drawing drawing =
            std::visit([&](const auto& kind) { return draw(kind, brush); }, field->content);
        for (int row = 0; row < drawing.height; ++row) {
            for (int column = 0; column < drawing.width; ++column) {
                const Position cell{area.row + row, area.column + column};
                if (!visible[bit_of(cell)])
                    continue;
                result_.frame.cells[scene_.geometry().index(cell)] = drawing.at(row, column);
                free_.reset(bit_of(cell));
            }
        }
        if (drawing.changes_at)
            bring_forward(result_.changes_at, field->since + *drawing.changes_at);
    }

    const TextLayout& layout_of(const std::shared_ptr<const Field>& field) {
        if (auto kept = previous_.extract(field))
            return layouts_.insert(std::move(kept)).position->second;
        return layouts_[field] = lay_out(*field, typeface_);
    }

    const Scene& scene_;
    Typeface typeface_;
    Time now_;
    Layouts& layouts_;
    Layouts previous_;
    CellSet free_; ///< The cells that nothing has covered yet.
    Composition result_;
};

Composition Composer::compose(const Scene& scene, Time now) {
    if (std::exchange(glyph_names_revision_, scene.glyph_names_revision()) !=
        scene.glyph_names_revision())
        layouts_.clear();
    return Pass(*this, scene, now).run();
}

} // namespace hd44780
