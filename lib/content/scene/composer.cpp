#include "content/scene/composer.h"

#include "content/scene/overlay.h"

#include <algorithm>
#include <utility>

namespace hd44780 {
namespace {

/// How long a text keeps a worse spelling after the need for it has gone, so that a blinking icon
/// does not flip a text beside it between two spellings.
constexpr Duration downgrade_time = 3s;

/// Nothing, if the notification leaves the light alone.
std::optional<Alarm> alarm_of(const Scene::Queued& notification) {
    Alarm alarm{.colour = notification.colour, .since = notification.since};
    if (notification.blink)
        alarm.style = Alarm::Style::blink;
    else if (notification.flash)
        alarm.style = Alarm::Style::flash;
    else if (!notification.colour)
        return std::nullopt;
    return alarm;
}

/// The cells that a layer hides for certain: prose leaves the rows alone that it does not need.
CellSet least_coverage(const Layer& layer) {
    if (layer.hides_all())
        return layer.coverage();
    CellSet cells;
    for (const Layer::Entry& entry : layer.entries()) {
        if (!std::holds_alternative<Prose>(entry.field->content))
            cells |= entry.cells;
    }
    return cells;
}

} // namespace

/// One frame, painted from the top down so that what is hidden costs nothing.
class Composer::Pass {
public:
    /// `first_spelling` is for a field that has none yet.
    Pass(Composer& composer, const Scene& scene, Time now, Spelling first_spelling)
        : composer_(composer), scene_(scene),
          typeface_(*composer.rom_, scene.glyphs(), composer.language_), now_(now),
          first_spelling_(first_spelling), free_(cells_of(scene.whole_screen())) {
        result_.frame = {std::vector<Cell>(scene.geometry().cells()), scene.controls()};
        result_.owners.resize(result_.frame.cells.size(), -1);
    }

    Composition run() {
        if (scene_.notifications().empty())
            paint_layers();
        else
            paint_notification(scene_.notifications().front());
        if (scene_.greeting())
            paint_field(scene_.greeting(), free_);
        apply_light();
        return std::move(result_);
    }

private:
    void paint_notification(const Scene::Queued& notification) {
        paint_field(notification.field, free_, std::max(now_ - notification.since, 0ns));
        free_.reset();
        result_.frame.controls.cursor.style = CursorStyle::off;
        wishes_.alarm = alarm_of(notification);
        keep_light_of(layers_beneath());
    }

    void apply_light() {
        const LightSetup& setup = scene_.defaults().light;
        result_.light = decide_light(scene_.light(), setup, wishes_, now_);
        Controls& controls = result_.frame.controls;
        controls.backlight = result_.light.percent;
        controls.colour = setup.abilities.nearest(result_.light.colour);
        controls.display = (controls.display || result_.light.unblanks) && !result_.light.blanks;
        if (!controls.display)
            result_.changes_at.reset();
        bring_forward(result_.changes_at, next_light_change(scene_.light(), setup, wishes_, now_));
    }

    void paint_layers() {
        const LayerStack& stack = scene_.layers();
        const LayerStack::Turn turn = stack.turn_at(now_);
        for (const Layer* layer : stack.from_the_top()) {
            const bool in_rotation =
                layer->takes_turns() && layer->settings.priority == turn.page->settings.priority;
            if (in_rotation && (layer->coverage() & free_).any())
                bring_forward(result_.changes_at, turn.ends);
            if (layer->settings.rotate == 0s || layer == turn.page)
                paint_layer(*layer);
        }
        if (std::ranges::count(result_.visible_layers, overlay_layer) == 0) {
            result_.uncovered_layers = result_.visible_layers;
            return;
        }
        const std::vector<const Layer*> beneath = layers_beneath();
        for (const Layer* layer : beneath)
            result_.uncovered_layers.push_back(layer->name);
        keep_light_of(beneath);
    }

    /// Those that would show with no overlay and no notification, from the top.
    std::vector<const Layer*> layers_beneath() const {
        const Layer* page = scene_.layers().turn_at(now_).page;
        CellSet free = cells_of(scene_.whole_screen());
        std::vector<const Layer*> layers;
        for (const Layer* layer : scene_.layers().from_the_top()) {
            if (layer->name == overlay_layer || (layer->settings.rotate > 0s && layer != page))
                continue;
            if ((layer->coverage() & free).any())
                layers.push_back(layer);
            free &= ~least_coverage(*layer);
        }
        return layers;
    }

    /// A short message over a dim clock must not dazzle. Over a dark layer it must still be seen.
    /// So must one over a menu, since the menu's next key goes to the message.
    void keep_light_of(const std::vector<const Layer*>& beneath) {
        for (const Layer* layer : beneath) {
            if (!wishes_.lit && layer->settings.lit.value_or(false))
                wishes_.lit = true;
            if (layer->settings.shows_while_off)
                result_.frame.controls.display = true;
            if (!wishes_.page_percent && layer->settings.backlight > 0)
                wishes_.page_percent = layer->settings.backlight;
            if (!wishes_.page_colour)
                wishes_.page_colour = layer->settings.colour;
        }
    }

    void paint_layer(const Layer& layer) {
        const CellSet before = free_;
        for (const Layer::Entry& entry : layer.entries())
            paint_field(entry.field, entry.cells & free_);
        if (layer.hides_all())
            free_.reset();
        if (free_ == before)
            return;
        const Geometry& geometry = scene_.geometry();
        for (int cell = 0; cell < geometry.cells(); ++cell) {
            const std::size_t bit = bit_of(geometry.position_of(cell));
            if (before[bit] && !free_[bit])
                result_.owners[cell] = static_cast<int>(result_.visible_layers.size());
        }
        result_.visible_layers.push_back(layer.name);
        apply_controls(layer.settings);
    }

    void apply_controls(const LayerSettings& settings) {
        Controls& controls = result_.frame.controls;
        // Of several layers that show, the highest has its way with the light.
        if (!wishes_.lit)
            wishes_.lit = settings.lit;
        if (!wishes_.page_percent)
            wishes_.page_percent = settings.backlight;
        if (!wishes_.page_colour)
            wishes_.page_colour = settings.colour;
        if (settings.cursor && !has_layers_cursor_) {
            controls.cursor = *settings.cursor;
            has_layers_cursor_ = true;
        }
        if (settings.shows_while_off)
            controls.display = true;
        if (settings.is_masked)
            result_.is_masked = true;
        if (settings.is_masked && controls.cursor.style != CursorStyle::off)
            result_.secret = controls.cursor.position;
    }

    void paint_field(const std::shared_ptr<const Field>& field, CellSet visible,
                     std::optional<Duration> given_age = {}) {
        if (visible.none())
            return;
        const auto cached =
            composer_.cache_.try_emplace(field, CachedField{.spelling = first_spelling_}).first;
        const Spelling spelling = cached->second.spelling;
        const TextLayout& layout = composer_.version_of(field, spelling, typeface_).layout;
        Duration age{};
        if (given_age)
            age = *given_age;
        else if (field->playhead)
            age = field->playhead->age_at(now_);
        const DrawContext context{typeface_, layout, field->area, age};
        Drawing drawing =
            std::visit([&](const auto& kind) { return draw(kind, context); }, field->content);
        const std::optional<Position> covered_at = copy(drawing, field->area, visible);
        result_.painted.push_back({.field = field,
                                   .covered_at = covered_at,
                                   .unknown = layout.unknown,
                                   .lacks_dictionary = layout.shaped.lacks_dictionary,
                                   .number_hidden = drawing.number_hidden,
                                   .shrunk = drawing.shrunk,
                                   .cycle = drawing.cycle});
        if (drawing.changes_at)
            bring_forward(result_.changes_at, now_ - age + *drawing.changes_at);
    }

    /// Returns Painted::covered_at.
    std::optional<Position> copy(Drawing& drawing, const Area& area, const CellSet& visible) {
        std::optional<Position> covered_at;
        bool seen = false;
        for (int row = 0; row < drawing.height; ++row) {
            for (int column = 0; column < drawing.width; ++column) {
                const Position cell{area.row + row, area.column + column};
                const bool inked = drawing.at(row, column).character != U' ';
                if (inked && !covered_at)
                    covered_at = cell;
                if (!visible[bit_of(cell)])
                    continue;
                if (inked)
                    seen = true;
                result_.frame.cells[scene_.geometry().index(cell)] = drawing.at(row, column);
                free_.reset(bit_of(cell));
            }
        }
        if (seen)
            return std::nullopt;
        return covered_at;
    }

    Composer& composer_;
    const Scene& scene_;
    Typeface typeface_;
    Time now_;
    Spelling first_spelling_;
    CellSet free_; ///< The cells that nothing has covered yet.
    ScreenWishes wishes_;
    bool has_layers_cursor_ = false;
    Composition result_;
};

// The first pass finds which fields show. If that changes a spelling, a second paints with it.
Composition Composer::compose(const Scene& scene, Time now) {
    if (glyph_names_revision_ != scene.glyph_names_revision()) {
        glyph_names_revision_ = scene.glyph_names_revision();
        cache_.clear();
    }
    for (auto& [field, cached] : cache_)
        cached.spelling = Spelling::written;
    Composition composition = Pass(*this, scene, now, Spelling::written).run();
    std::erase_if(cache_, [&](const auto& entry) {
        return std::ranges::count(composition.painted, entry.first, &Painted::field) == 0;
    });

    const std::optional<Time> downgrade_ends = settle_spellings(composition.painted, scene, now);
    const bool respelled = std::ranges::any_of(
        cache_, [](const auto& entry) { return entry.second.spelling != Spelling::written; });
    if (respelled)
        composition = Pass(*this, scene, now, Spelling::romanised).run();
    bring_forward(composition.changes_at, downgrade_ends);
    run_playheads(composition.painted, now);
    return composition;
}

Composer::Version& Composer::version_of(const std::shared_ptr<const Field>& field,
                                        Spelling spelling, const Typeface& typeface) {
    const auto [entry, is_new] = cache_[field].versions.try_emplace(spelling);
    if (is_new)
        entry->second.layout = lay_out(*field, typeface, spelling);
    return entry->second;
}

/// Returns when a text may next go back to a better spelling.
std::optional<Time> Composer::settle_spellings(const std::vector<Painted>& painted,
                                               const Scene& scene, Time now) {
    const Typeface typeface(*rom_, scene.glyphs(), language_);
    const auto needs = [&](std::size_t index, Spelling spelling) -> const Needs& {
        Version& version = version_of(painted[index].field, spelling, typeface);
        if (!version.needs)
            version.needs = needs_of(*painted[index].field, version.layout, typeface);
        return *version.needs;
    };
    const auto before = std::exchange(downgrades_, {});
    const bool has_other_script = std::ranges::any_of(painted, [&](const Painted& one) {
        return version_of(one.field, Spelling::written, typeface).layout.has_other_script;
    });
    if (!has_other_script)
        return std::nullopt;

    const int slots = scene.geometry().glyph_slots();
    const std::vector<Spelling> best = choose_spellings(painted.size(), needs, slots);
    std::optional<Time> first_end;
    for (std::size_t i = 0; i < painted.size(); ++i) {
        const Needs& written = needs(i, Spelling::written);
        if (!written.has_letters)
            continue;
        Downgrade downgrade{.spelling = best[i]};
        const auto old = before.find(written.drawings);
        if (old != before.end() && old->second.spelling > best[i]) {
            const Time ends = old->second.ends.value_or(now + downgrade_time);
            if (ends > now)
                downgrade = {.spelling = old->second.spelling, .ends = ends};
        }
        bring_forward(first_end, downgrade.ends);
        downgrades_[written.drawings] = downgrade;
        cache_[painted[i].field].spelling = downgrade.spelling;
    }
    return first_end;
}

void Composer::run_playheads(const std::vector<Painted>& painted, Time now) {
    for (const auto& playhead : running_) {
        playhead->age = playhead->age_at(now);
        playhead->running_since.reset();
    }
    running_.clear();
    for (const Painted& one : painted) {
        const auto& playhead = one.field->playhead;
        if (!playhead)
            continue;
        // Whole laps are dropped, or a text that grows by one would jump by as many.
        if (one.cycle > 0ns)
            playhead->age %= one.cycle;
        else
            playhead->age = 0ns;
        playhead->running_since = now;
        playhead->cycle = one.cycle;
        running_.push_back(playhead);
    }
}

} // namespace hd44780
