#include "content/scene/scene.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/strings.h"

#include <algorithm>
#include <utility>

namespace hd44780 {
namespace {

/// The text that a new field on `cells` would push out of a layer.
std::size_t text_displaced(const Layer* layer, const CellSet& cells) {
    if (layer == nullptr)
        return 0;
    std::size_t bytes = 0;
    for (const Layer::Entry& entry : layer->entries()) {
        if ((entry.cells & ~cells).none())
            bytes += text_bytes_of(entry.field->content);
    }
    return bytes;
}

} // namespace

void Scene::put(std::string_view layer, const Area& area, Content content, Time now) {
    check_on_screen(area);
    check_room(text_bytes_of(content), text_displaced(layers_.find(layer), cells_of(area)));
    Field field{area, std::move(content)};
    layers_.edit(layer, now, [&field](Layer& target) { target.put(std::move(field)); });
    greeting_.reset();
}

void Scene::clear(std::string_view layer, std::optional<int> row, Time now) {
    const bool was_notification = dismiss(layer, now);
    if (was_notification && layers_.find(layer) == nullptr)
        return;
    layers_.edit(layer, now, [&](Layer& target) { target.clear(row); });
    greeting_.reset();
}

void Scene::clear_all(std::optional<int> row, Time now) {
    layers_.clear_all(row, now);
    events_.push_back({.kind = SceneEvent::Kind::cleared});
    if (!row)
        dismiss_all();
    greeting_.reset();
}

void Scene::configure_layer(std::string_view name, const LayerSettings& settings, Time now) {
    if (name == main_layer && settings.holder != nobody)
        throw Error(ErrorCode::invalid, "the layer main is shared by all programs, so it cannot be "
                                        "held; use a layer of another name");
    layers_.edit(name, now, [&](Layer& layer) {
        layer.settings = settings;
        layer.emptied = false;
    });
}

void Scene::remove_layer(std::string_view name, Time now) {
    if (name == main_layer)
        throw Error(ErrorCode::invalid, "the layer main always exists; to empty it, use clear");
    const bool was_notification = dismiss(name, now);
    if (!was_notification && layers_.find(name) == nullptr)
        throw Error(ErrorCode::not_found, "there is no layer named {}; lcdctl layers lists them",
                    quote(name));
    layers_.remove_if([&](const Layer& layer) { return layer.name == name; }, now);
}

void Scene::release(Holder holder, Time now) {
    layers_.remove_if([&](const Layer& layer) { return layer.settings.holder == holder; }, now);
    end_notifications([&](const Queued& queued) { return queued.holder == holder; }, now);
    light_.end_night(holder);
}

bool Scene::holds_anything(Holder holder) const {
    const auto is_its = [holder](const Layer& layer) { return layer.settings.holder == holder; };
    return std::ranges::any_of(layers_.all(), is_its) ||
           std::ranges::count(notifications_, holder, &Queued::holder) > 0 ||
           std::ranges::count(light_.nights, holder, &NightWish::holder) > 0;
}

void Scene::notify(Notification notification, Time now) {
    auto place = notifications_.end();
    if (!notification.name.empty())
        place = std::ranges::find(notifications_, notification.name, &Queued::name);
    const bool replaces = place != notifications_.end();
    if (!replaces && notifications_.size() >= limits::notifications)
        throw Error(ErrorCode::limit,
                    "the limit of {} queued notifications is reached; wait, or remove them with "
                    "lcdctl clear --all",
                    limits::notifications);
    const std::size_t freed = replaces ? text_bytes_of(place->field->content) : 0;
    check_room(notification.prose.text.size(), freed);

    if (replaces && place->priority == notification.priority) {
        place = notifications_.erase(place);
    } else {
        if (replaces)
            end_notifications([&](const Queued& old) { return old.name == notification.name; },
                              now);
        place = std::ranges::find_if(notifications_, [&](const Queued& queued) {
            return queued.priority < notification.priority;
        });
    }
    Queued entry{.name = std::move(notification.name),
                 .field = share({whole_screen(), std::move(notification.prose)}),
                 .flash = notification.flash,
                 .priority = notification.priority,
                 .since = now,
                 .colour = notification.colour,
                 .blink = notification.blink,
                 .holder = notification.holder};
    notifications_.insert(place, std::move(entry));
}

void Scene::update_notification(std::string_view name, std::string text,
                                std::optional<bool> literal, std::optional<Time> ends_by) {
    const auto found = std::ranges::find(notifications_, name, &Queued::name);
    if (found == notifications_.end())
        throw Error(ErrorCode::not_found, "there is no notification named {}", quote(name));
    if (ends_by && found->holder == nobody)
        throw Error(ErrorCode::invalid, "update takes a ttl only for a notification that is held");
    Prose prose = std::get<Prose>(found->field->content);
    check_room(text.size(), prose.text.size());
    found->ends_by = ends_by.value_or(found->ends_by);
    prose.text = std::move(text);
    prose.literal = literal.value_or(prose.literal);
    found->field = share({whole_screen(), std::move(prose), found->field->playhead});
}

void Scene::dismiss_notification(Time now) {
    if (!notifications_.empty())
        dismiss(std::string(notifications_.front().name), now);
}

void Scene::greet(const std::string& text) {
    greeting_ = share({whole_screen(), Prose{text}});
}

void Scene::set_defaults(Defaults defaults) {
    if (defaults.light.colour != defaults_->light.colour || !defaults.light.abilities.colours) {
        light_.colour.reset();
        if (light_.temporary)
            light_.temporary->colour.reset();
    }
    if (defaults.light.timeout != defaults_->light.timeout && !light_.timeout)
        light_.used_at.reset();
    if (defaults.contrast != defaults_->contrast)
        contrast_.reset();
    defaults_ = std::make_shared<const Defaults>(std::move(defaults));
}

void Scene::reset() {
    Scene fresh(geometry_);
    fresh.defaults_ = defaults_;
    fresh.glyphs_ = defaults_->glyphs;
    fresh.glyph_names_revision_ = glyph_names_revision_ + 1;
    fresh.greet(defaults_->greeting);
    // A client that still runs has no reason to ask for its night again.
    fresh.light_.nights = light_.nights;
    fresh.light_.end_night(nobody);
    fresh.values_ = values_;
    events_.push_back({.kind = SceneEvent::Kind::cleared});
    dismiss_all();
    fresh.events_ = take_events();
    *this = std::move(fresh);
}

void Scene::set_value(PushedValue value) {
    using enum SceneEvent::Kind;
    const std::string name = value.name;
    const bool is_new = !values_.all().contains(name);
    if (const std::optional<std::string> dropped = values_.set(std::move(value)))
        events_.push_back({.kind = value_removed, .name = *dropped});
    events_.push_back({is_new ? value_added : value_replaced, name, values_.all().at(name)});
}

void Scene::remove_value(const std::string& name) {
    values_.remove(name);
    events_.push_back({.kind = SceneEvent::Kind::value_removed, .name = name});
}

std::vector<SceneEvent> Scene::take_events() {
    return std::exchange(events_, {});
}

void Scene::define_glyph(const std::string& name, const Bitmap& bitmap) {
    if (glyphs_.size() >= limits::glyphs && !glyphs_.contains(name))
        throw Error(ErrorCode::limit, "the limit of {} glyphs is reached; remove one first",
                    limits::glyphs);
    const bool is_new = glyphs_.insert_or_assign(name, bitmap).second;
    if (is_new)
        ++glyph_names_revision_;
}

void Scene::remove_glyph(const std::string& name) {
    if (glyphs_.erase(name) == 0)
        throw Error(ErrorCode::not_found,
                    "no glyph named {} has been defined; lcdctl glyphs lists them", quote(name));
    ++glyph_names_revision_;
}

void Scene::require_colours() const {
    if (!defaults_->light.abilities.colours)
        throw Error(ErrorCode::invalid,
                    "this backlight has no colours; if your module has an RGB backlight, set chip "
                    "under [backlight] in the configuration");
}

void Scene::set_contrast(int percent) {
    if (!defaults_->contrast)
        throw Error(ErrorCode::invalid, "only an ST7032 can set its contrast by software; turn "
                                        "this module's knob (the potentiometer), if it has one");
    contrast_ = percent;
}

Controls Scene::controls() const {
    Controls controls{.display = display_, .cursor = cursor_};
    const std::optional<int> configured_contrast = defaults_->contrast;
    if (contrast_)
        controls.contrast = *contrast_;
    else if (configured_contrast)
        controls.contrast = *configured_contrast;
    return controls;
}

void Scene::set_cursor(CursorStyle style, std::optional<Position> position) {
    if (position)
        check_on_screen({position->row, position->column, 1});
    cursor_ = {style, position.value_or(cursor_.position)};
}

void Scene::set_cursor_of(std::string_view layer, CursorStyle style,
                          std::optional<Position> position, Time now) {
    const Layer* found = layers_.find(layer);
    if (found == nullptr || found->settings.holder == nobody)
        throw Error(ErrorCode::invalid,
                    "only a held layer can have a cursor of its own; leave out the option layer");
    if (position)
        check_on_screen({position->row, position->column, 1});
    const Position before = found->settings.cursor.value_or(Cursor{}).position;
    layers_.edit(layer, now, [&](Layer& target) {
        target.settings.cursor = Cursor{style, position.value_or(before)};
    });
}

void Scene::set_layer(const Layer& layer, Time now) {
    for (const Layer::Entry& entry : layer.entries())
        check_on_screen(entry.field->area);
    check_room(layer.text_bytes(), text_displaced(layers_.find(layer.name), CellSet().set()));
    layers_.edit(layer.name, now, [&](Layer& target) { target = layer; });
    if (!layer.entries().empty())
        greeting_.reset();
}

void Scene::resize(const Geometry& geometry) {
    const Area before = whole_screen();
    geometry_ = geometry;
    if (whole_screen() == before)
        return;
    layers_.refit(before, whole_screen());
    const auto fill_screen = [&](std::shared_ptr<const Field>& field) {
        field = share({whole_screen(), field->content, field->playhead});
    };
    for (Queued& queued : notifications_)
        fill_screen(queued.field);
    if (greeting_)
        fill_screen(greeting_);
    cursor_.position = {std::min(cursor_.position.row, geometry.rows - 1),
                        std::min(cursor_.position.column, geometry.columns - 1)};
}

void Scene::advance(Time now) {
    light_.advance(now);
    layers_.expire(now);
    if (!notifications_.empty() && notifications_.front().ends_by <= now)
        last_expiry_ = now;
    end_notifications([now](const Queued& queued) { return queued.ends_by <= now; }, now);
    while (!notifications_.empty() && notifications_.front().end() <= now) {
        last_expiry_ = notifications_.front().end();
        notifications_.pop_front();
        start_notification(last_expiry_);
    }
}

std::optional<Time> Scene::deadline() const {
    std::optional<Time> earliest;
    for (const Layer& layer : layers_.all())
        bring_forward(earliest, layer.expiry());
    if (!notifications_.empty())
        bring_forward(earliest, notifications_.front().end());
    for (const Queued& queued : notifications_) {
        if (queued.ends_by != Time::max())
            bring_forward(earliest, queued.ends_by);
    }
    return earliest;
}

std::size_t Scene::text_bytes() const {
    std::size_t total = layers_.text_bytes();
    for (const Queued& queued : notifications_)
        total += text_bytes_of(queued.field->content);
    return total;
}

// Requests are checked when they come, but a reload may change the size before a batch is
// committed.
void Scene::check_on_screen(const Area& area) const {
    if (area.row < 0 || area.column < 0 || area.width < 1 || area.height < 1 ||
        area.row + area.height > geometry_.rows || area.column + area.width > geometry_.columns)
        throw Error(ErrorCode::invalid,
                    "row {}, column {} does not fit the screen, which is now {}x{}", area.row + 1,
                    area.column + 1, geometry_.columns, geometry_.rows);
}

void Scene::check_room(std::size_t added, std::size_t freed) const {
    if (added > freed && text_bytes() + added - freed > limits::text_bytes)
        throw Error(ErrorCode::limit,
                    "the limit of {} MiB of text in all is reached; clear a layer",
                    limits::text_bytes >> 20);
}

bool Scene::dismiss(std::string_view name, Time now) {
    const auto found = std::ranges::find(notifications_, name, &Queued::name);
    if (found == notifications_.end())
        return false;
    const bool showing = found == notifications_.begin();
    note_dismissed(*found);
    notifications_.erase(found);
    if (showing)
        start_notification(now);
    return true;
}

void Scene::dismiss_all() {
    for (const Queued& queued : notifications_)
        note_dismissed(queued);
    notifications_.clear();
}

void Scene::note_dismissed(const Queued& queued) {
    if (!queued.name.empty())
        events_.push_back({.kind = SceneEvent::Kind::dismissed, .name = queued.name});
}

void Scene::end_notifications(const std::function<bool(const Queued&)>& ends, Time now) {
    const bool ends_showing = !notifications_.empty() && ends(notifications_.front());
    std::erase_if(notifications_, ends);
    if (ends_showing)
        start_notification(now);
}

void Scene::start_notification(Time now) {
    if (!notifications_.empty())
        notifications_.front().since = now;
}

} // namespace hd44780
