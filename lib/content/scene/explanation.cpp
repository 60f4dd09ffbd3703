#include "content/scene/explanation.h"

#include "base/strings.h"
#include "content/scene/overlay.h"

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

std::string_view what_blanks_an_oled(LightReason reason) {
    if (reason == LightReason::page)
        return "a layer with backlight 0";
    if (reason == LightReason::night)
        return "the dimming at night";
    return "the backlight timeout";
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
        explain_light();
        explain_held_light();
        return std::move(remarks_);
    }

private:
    void examine(const Layer* layer, const Layer::Entry& entry) {
        if (is_blank(entry.field->content))
            return;
        subject_ = {.area = entry.field->area};
        if (layer != nullptr)
            subject_.layer = layer->name;
        if (composition_.light.blanks) {
            if (composition_.light.reason != LightReason::alarm)
                add("off", fmt::format("is not visible for now, because {} has blanked the OLED",
                                       what_blanks_an_oled(composition_.light.reason)));
            return;
        }
        if (!composition_.frame.controls.display) {
            add("off", "is not visible, because the display is off; run lcdctl display on");
            return;
        }
        const auto painted = std::ranges::find(composition_.painted, entry.field, &Painted::field);
        if (painted == composition_.painted.end()) {
            if (layer != nullptr)
                explain_cover(*layer, first_of(entry.cells));
            return;
        }
        const std::optional<Position> covered_at = painted->covered_at;
        if (covered_at && layer != nullptr)
            explain_cover(*layer, *covered_at);
        else
            explain_losses(*painted, entry.cells);
    }

    /// The name of the layer that shows in a cell; empty if none does.
    std::string_view owner_of(int cell) const {
        const int owner = composition_.owners[cell];
        if (owner < 0)
            return {};
        return composition_.visible_layers[owner];
    }

    void explain_cover(const Layer& layer, Position cell) {
        if (!scene_.notifications().empty()) {
            const std::string& name = scene_.notifications().front().name;
            if (name.empty())
                add("covered", "is covered for now by a notification");
            else
                add("covered", "is covered for now by the notification " + quote(name));
            return;
        }
        if (layer.takes_turns() && layer.settings.priority < pages_.front()->settings.priority) {
            add("covered", fmt::format("is not shown, because the page {} has a higher priority; "
                                       "only pages of the same priority rotate",
                                       quote(pages_.front()->name)));
            return;
        }
        const Layer* above = scene_.layers().find(owner_of(scene_.geometry().index(cell)));
        if (above == nullptr || above == &layer)
            return;
        // A page that is out of turn is covered only by what would be above it in its turn.
        const bool in_rotation = layer.takes_turns() && pages_.size() > 1;
        if (in_rotation && (above->takes_turns() || !outranks(*above, layer)))
            return;
        if (above->settings.is_closing)
            return;
        if (above->name == overlay_layer) {
            add("covered", "is covered for now by the overlay");
            return;
        }
        if (above->settings.shows_while_off) {
            add("covered", "is covered for now by a menu");
            return;
        }
        std::string advice = "write to a layer of a higher priority";
        if (above->settings.holder != nobody)
            advice += ", or stop the program that writes there";
        else if (!above->settings.sealed && above->name != main_layer)
            advice += ", or run lcdctl remove-layer " + above->name;
        add("covered", fmt::format("is covered by the layer {} (priority {}); {}",
                                   quote(above->name), above->settings.priority, advice));
    }

    void explain_light() {
        const LightAbilities& light = scene_.defaults().light.abilities;
        const int percent = composition_.light.level;
        if (light.is_oled && percent != 100 && !composition_.light.blanks)
            add_of_light("an OLED has no backlight; to make it dark, run lcdctl display off");
        else if (!light.is_oled && !light.switches && percent != 100)
            add_of_light("no backlight is configured, so it cannot be switched or dimmed; see "
                         "[backlight] in man hd44780d.toml");
        else if (!light.dims && percent % 100 != 0)
            add_of_light(fmt::format("this backlight cannot dim, so {}% is fully on", percent));

        const Colour asked = composition_.light.colour;
        const Colour shown = light.nearest(asked);
        if (shown == asked)
            return;
        if (light.colours)
            add_of_light(fmt::format("this backlight cannot show the colour {}, so it shows {}",
                                     asked.text(), shown.text()));
        else
            add_of_light("this backlight has no colours, so it cannot show " + asked.text());
    }

    /// Tells of the wishes that a client's backlight or night request cannot end.
    void explain_held_light() {
        const Lighting& light = composition_.light;
        const auto holds_this_night = [&](const NightWish& night) {
            return night.holder != nobody && night.percent == light.level;
        };
        if (light.reason == LightReason::page)
            add_of_light(fmt::format(
                "a visible layer keeps the light at {}%; lcdctl layers shows which", light.level));
        if (light.reason == LightReason::night &&
            std::ranges::any_of(scene_.light().nights, holds_this_night))
            add_of_light(fmt::format("a running program, such as lcdpages, dims the backlight to "
                                     "{}% for the night; lcdctl night end does not end that",
                                     light.level));
    }

    void add_of_light(std::string text) {
        remarks_.push_back({.cause = "light", .text = std::move(text)});
    }

    /// Of equal priorities the later layer is above, and the stack keeps them in that order.
    static bool outranks(const Layer& one, const Layer& other) {
        return std::pair(one.settings.priority, &one) > std::pair(other.settings.priority, &other);
    }

    void explain_losses(const Painted& painted, const CellSet& cells) {
        if (painted.unknown > 0 && painted.lacks_dictionary)
            add("unknown", "shows ? for kanji; " + dictionary_advice());
        else if (painted.unknown > 0)
            add("unknown", fmt::format("shows ? for {} character{} that the display does not have; "
                                       "lcdctl glyph can define your own",
                                       painted.unknown, painted.unknown == 1 ? "" : "s"));
        if (painted.number_hidden)
            add("narrow", fmt::format("shows # for a number that does not fit in {} columns; "
                                      "shorten the text, or give it more room",
                                      subject_.area.width));
        else if (painted.shrunk)
            add("narrow", fmt::format("shows small digits, because large ones do not fit in {} "
                                      "columns; each digit needs 3",
                                      subject_.area.width));
        const auto starved = std::ranges::count_if(raster_.starved_cells, [&](int cell) {
            const Position position = scene_.geometry().position_of(cell);
            return cells[bit_of(position)] && owner_of(cell) == subject_.layer;
        });
        if (starved > 0)
            add("glyphs",
                fmt::format("shows a substitute in {} of its cells, because the screen needs {} "
                            "custom characters and the module holds only {}; use fewer icons, bars "
                            "or large digits",
                            starved, raster_.glyphs_wanted, scene_.geometry().glyph_slots()));
    }

    void add(std::string_view cause, std::string_view predicate) {
        std::string subject = "the notification";
        if (subject_.layer == overlay_layer)
            subject = "the overlay";
        else if (!subject_.layer.empty())
            subject =
                fmt::format("row {} of the layer {}", subject_.area.row + 1, quote(subject_.layer));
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
