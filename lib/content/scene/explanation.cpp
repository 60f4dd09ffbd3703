#include "content/scene/explanation.h"

#include "base/strings.h"

#include <fmt/core.h>

#include <algorithm>

namespace hd44780 {
namespace {

bool is_blank(const Content& content) {
    const auto blank = [](const auto& kind) {
        if constexpr (requires { kind.text; })
            return trim(kind.text).empty();
        return false;
    };
    return std::visit(blank, content);
}

Position first_of(const CellSet& cells) {
    int bit = 0;
    while (!cells[bit])
        ++bit;
    return {bit / most_columns, bit % most_columns};
}

class Explainer {
public:
    Explainer(const Scene& scene, const Composition& composition, const Raster& raster)
        : scene_(scene), composition_(composition), raster_(raster),
          pages_(scene.layers().pages()) {}

    std::vector<Remark> run() {
        if (!scene_.notifications().empty())
            examine(nullptr,
                    {scene_.notifications().front().field, cells_of(scene_.whole_screen())});
        for (const Layer* layer : scene_.layers().from_the_top()) {
            for (const Layer::Entry& entry : layer->entries())
                examine(layer, entry);
        }
        tell_of_light();
        return std::move(remarks_);
    }

private:
    void examine(const Layer* layer, const Layer::Entry& entry) {
        if (is_blank(entry.field->content))
            return;
        subject_ = {layer != nullptr ? layer->name : "", entry.field->area};
        const auto painted = std::ranges::find(composition_.painted, entry.field, &Painted::field);
        const bool is_painted = painted != composition_.painted.end();
        if (!composition_.frame.controls.display)
            add("off", "is not seen, since the display is off; try lcdctl display on");
        else if (!is_painted && layer != nullptr)
            tell_of_cover(*layer, first_of(entry.cells));
        else if (is_painted && painted->covered_at && layer != nullptr)
            tell_of_cover(*layer, painted->covered_at.value_or(Position{}));
        else if (is_painted)
            tell_of_losses(*painted, entry.cells);
    }

    void tell_of_cover(const Layer& layer, Position cell) {
        const int owner = composition_.owners[scene_.geometry().index(cell)];
        const std::string cover = owner < 0 ? "" : composition_.visible_layers[owner];
        const Layer* above = scene_.layers().find(cover);
        if (!scene_.notifications().empty()) {
            const std::string& name = scene_.notifications().front().name;
            return add("covered", fmt::format("is covered for now by {}",
                                              name.empty() ? "a notification"
                                                           : "the notification " + quote(name)));
        }
        if (layer.takes_turns() && layer.settings.priority < pages_.front()->settings.priority)
            return add("covered",
                       fmt::format("gets no turn, since the page {} has a higher priority",
                                   quote(pages_.front()->name)));
        // A page that is out of turn is covered only by what would be above it in its turn.
        const bool awaits_turn =
            layer.takes_turns() && pages_.size() > 1 &&
            (above == nullptr || above->takes_turns() || !outranks(*above, layer));
        if (above == nullptr || above == &layer || awaits_turn)
            return;
        if (above->settings.shows_while_off)
            return add("covered", "is covered for now by a menu");
        add("covered", fmt::format("is covered by the layer {} (priority {}); {}", quote(cover),
                                   above->settings.priority,
                                   above->settings.sealed || cover == main_layer
                                       ? "use a layer of a higher priority"
                                       : "use a higher one, or lcdctl remove-layer " + cover));
    }

    void tell_of_light() {
        const LightAbilities& light = scene_.defaults().light;
        const int percent = scene_.backlight().percent;
        const auto& queue = scene_.notifications();
        const Colour asked =
            queue.empty() ? scene_.colour() : queue.front().colour.value_or(scene_.colour());
        const auto tell = [&](std::string text) {
            remarks_.push_back({"", {}, "light", std::move(text)});
        };
        if (!light.switches && percent != 100)
            tell("no backlight is configured, so nothing switches or dims it");
        else if (!light.dims && percent % 100 != 0)
            tell(fmt::format("this backlight cannot dim, so {}% is fully on", percent));
        if (light.nearest(asked) != asked)
            tell(light.colours ? fmt::format("this backlight cannot mix {}, and shows {}",
                                             asked.text(), light.nearest(asked).text())
                               : fmt::format("this backlight has no colours, so it cannot show {}",
                                             asked.text()));
    }

    static bool outranks(const Layer& one, const Layer& other) {
        return std::pair(one.settings.priority, &one) > std::pair(other.settings.priority, &other);
    }

    void tell_of_losses(const Painted& painted, const CellSet& cells) {
        if (painted.unknown > 0)
            add("unknown", fmt::format("has ? for {} character{} that cannot be drawn or romanised",
                                       painted.unknown, painted.unknown == 1 ? "" : "s"));
        if (painted.number_hidden)
            add("narrow", fmt::format("has # for a number that does not fit in {} columns",
                                      subject_.area.width));
        else if (painted.shrunk)
            add("narrow",
                fmt::format("has ordinary digits, since large ones do not fit in {} columns",
                            subject_.area.width));
        const int columns = scene_.geometry().columns;
        const auto starved = std::ranges::count_if(raster_.starved_cells, [&](int cell) {
            const int owner = composition_.owners[cell];
            return cells[bit_of({cell / columns, cell % columns})] &&
                   (owner < 0 ? "" : composition_.visible_layers[owner]) == subject_.layer;
        });
        if (starved > 0)
            add("glyphs",
                fmt::format("has a stand-in for {} of its cells, since the screen wants {} glyphs "
                            "and the module holds {}",
                            starved, raster_.glyphs_wanted, scene_.geometry().glyph_slots()));
    }

    void add(std::string_view cause, std::string_view predicate) {
        const std::string subject = subject_.layer.empty()
                                        ? "the notification"
                                        : fmt::format("row {} of the layer {}",
                                                      subject_.area.row + 1, quote(subject_.layer));
        remarks_.push_back(
            {subject_.layer, subject_.area, cause, fmt::format("{} {}", subject, predicate)});
    }

    const Scene& scene_;
    const Composition& composition_;
    const Raster& raster_;
    std::vector<const Layer*> pages_;
    Remark subject_;
    std::vector<Remark> remarks_;
};

} // namespace

std::vector<Remark> explain(const Scene& scene, const Composition& composition,
                            const Raster& raster) {
    return Explainer(scene, composition, raster).run();
}

} // namespace hd44780
