#include "content/scene/composer.h"

#include <algorithm>
#include <utility>

namespace hd44780 {
namespace {

/// So that a blinking icon does not flip a text beside it between two spellings.
constexpr Duration restraint_time = 3s;

} // namespace

/// One frame, painted from the top down so that what is hidden costs nothing.
class Composer::Pass {
public:
    /// `unplanned` is the spelling of a field that has none yet.
    Pass(Composer& composer, const Scene& scene, Time now, Spelling unplanned)
        : composer_(composer), scene_(scene), typeface_(*composer.rom_, scene.glyphs()), now_(now),
          unplanned_(unplanned), free_(cells_of(scene.whole_screen())) {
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
        if (!result_.frame.controls.display)
            result_.changes_at.reset();
        return std::move(result_);
    }

private:
    void paint_notification(const Scene::Queued& notification) {
        const Duration age = std::max(now_ - notification.since, 0ns);
        paint_field(notification.field, free_, age);
        free_.reset();
        Controls& controls = result_.frame.controls;
        controls.cursor.style = CursorStyle::off;
        if (notification.colour)
            controls.colour = scene_.defaults().light.nearest(*notification.colour);
        if (!notification.flash) {
            controls.backlight =
                notification.colour ? scene_.backlight().lit_percent : controls.backlight;
            return;
        }

        // An alarm blinks, starting with a change, and then stays lit.
        constexpr Duration flash_phase = 250ms;
        constexpr int flash_phases = 6;
        const auto phase = age / flash_phase;
        const bool dark = phase < flash_phases && (phase % 2 == 0) == (controls.backlight > 0);
        controls.display = true;
        controls.backlight = dark ? 0 : scene_.backlight().lit_percent;
        if (phase < flash_phases)
            bring_forward(result_.changes_at, notification.since + (phase + 1) * flash_phase);
    }

    void paint_layers() {
        const LayerStack& stack = scene_.layers();
        const LayerStack::Turn turn = stack.turn_at(now_);
        for (const Layer* layer : stack.from_the_top()) {
            if (layer->takes_turns() && layer->settings.priority == turn.page->settings.priority &&
                (layer->coverage() & free_).any())
                bring_forward(result_.changes_at, turn.ends);
            if (layer->settings.rotate == 0s || layer == turn.page)
                paint_layer(*layer);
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
            const std::size_t bit = bit_of({cell / geometry.columns, cell % geometry.columns});
            if (before[bit] && !free_[bit])
                result_.owners[cell] = static_cast<int>(result_.visible_layers.size());
        }
        result_.visible_layers.push_back(layer.name);
        Controls& controls = result_.frame.controls;
        if (layer.settings.lit)
            controls.backlight = *layer.settings.lit ? scene_.backlight().lit_percent : 0;
        controls.cursor = layer.settings.cursor.value_or(controls.cursor);
        controls.display = controls.display || layer.settings.shows_while_off;
        if (layer.settings.secret_at_cursor)
            result_.secret = controls.cursor.position;
    }

    void paint_field(const std::shared_ptr<const Field>& field, CellSet visible,
                     std::optional<Duration> given_age = {}) {
        if (visible.none())
            return;
        const Spelling spelling =
            composer_.kept_.try_emplace(field, Kept{{}, unplanned_}).first->second.spelling;
        const TextLayout& layout = composer_.version_of(field, spelling, typeface_).layout;
        const Duration age =
            given_age.value_or(field->playhead ? field->playhead->age_at(now_) : 0ns);
        const Brush brush{typeface_, layout, field->area, age};
        Drawing drawing =
            std::visit([&](const auto& kind) { return draw(kind, brush); }, field->content);
        result_.painted.push_back({field, copy(drawing, field->area, visible), layout.unknown,
                                   drawing.number_hidden, drawing.shrunk, drawing.cycle});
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
                seen = seen || inked;
                result_.frame.cells[scene_.geometry().index(cell)] = drawing.at(row, column);
                free_.reset(bit_of(cell));
            }
        }
        return seen ? std::nullopt : covered_at;
    }

    Composer& composer_;
    const Scene& scene_;
    Typeface typeface_;
    Time now_;
    Spelling unplanned_;
    CellSet free_; ///< The cells that nothing has covered yet.
    Composition result_;
};

// The first pass finds which fields show. If that changes a spelling, a second paints with it.
Composition Composer::compose(const Scene& scene, Time now) {
    if (std::exchange(glyph_names_revision_, scene.glyph_names_revision()) !=
        scene.glyph_names_revision())
        kept_.clear();
    for (auto& [field, kept] : kept_)
        kept.spelling = Spelling::written;
    Composition composition = Pass(*this, scene, now, Spelling::written).run();
    const auto shows = [&](const auto& entry) {
        return std::ranges::count(composition.painted, entry.first, &Painted::field) > 0;
    };
    std::erase_if(kept_, std::not_fn(shows));

    const std::optional<Time> lifts = settle_spellings(composition.painted, scene, now);
    if (std::ranges::any_of(
            kept_, [](const auto& entry) { return entry.second.spelling != Spelling::written; }))
        composition = Pass(*this, scene, now, Spelling::romanised).run();
    bring_forward(composition.changes_at, lifts);
    run_playheads(composition.painted, now);
    return composition;
}

Composer::Version& Composer::version_of(const std::shared_ptr<const Field>& field,
                                        Spelling spelling, const Typeface& typeface) {
    const auto [entry, is_new] = kept_[field].versions.try_emplace(spelling);
    if (is_new)
        entry->second.layout = lay_out(*field, typeface, spelling);
    return entry->second;
}

/// Returns when a text may next go back to a better spelling.
std::optional<Time> Composer::settle_spellings(const std::vector<Painted>& painted,
                                               const Scene& scene, Time now) {
    const Typeface typeface(*rom_, scene.glyphs());
    const auto needs = [&](std::size_t index, Spelling spelling) -> const Needs& {
        Version& version = version_of(painted[index].field, spelling, typeface);
        if (!version.needs)
            version.needs = needs_of(*painted[index].field, version.layout, typeface);
        return *version.needs;
    };
    const auto before = std::exchange(restraints_, {});
    if (std::ranges::none_of(painted, [&](const Painted& one) {
            return version_of(one.field, Spelling::written, typeface).layout.has_other_script;
        }))
        return std::nullopt;

    const int slots = scene.geometry().glyph_slots();
    const std::vector<Spelling> best = choose_spellings(painted.size(), needs, slots);
    std::optional<Time> lifts;
    for (std::size_t i = 0; i < painted.size(); ++i) {
        const Needs& written = needs(i, Spelling::written);
        if (!written.has_letters)
            continue;
        Restraint restraint{best[i]};
        const auto old = before.find(written.drawings);
        if (old != before.end() && old->second.spelling > best[i] &&
            old->second.lifts.value_or(Time::max()) > now)
            restraint = {old->second.spelling, old->second.lifts.value_or(now + restraint_time)};
        bring_forward(lifts, restraint.lifts);
        restraints_[written.drawings] = restraint;
        kept_[painted[i].field].spelling = restraint.spelling;
    }
    return lifts;
}

void Composer::run_playheads(const std::vector<Painted>& painted, Time now) {
    for (const auto& playhead : std::exchange(running_, {}))
        *playhead = {playhead->age_at(now), std::nullopt, playhead->cycle};
    for (const Painted& one : painted) {
        const auto& playhead = one.field->playhead;
        if (!playhead)
            continue;
        // Whole laps are dropped, or a text that grows by one would jump by as many.
        *playhead = {one.cycle > 0ns ? playhead->age % one.cycle : 0ns, now, one.cycle};
        running_.push_back(playhead);
    }
}

} // namespace hd44780
