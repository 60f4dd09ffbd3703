#include "display/display.h"

#include "runtime/logging.h"

#include <utility>

namespace hd44780 {
namespace {

/// Applies what differs between two configurations' glyphs, and leaves clients' own alone.
void update_glyphs(Scene& scene, const Glyphs& before, const Glyphs& after) {
    for (const auto& [name, bitmap] : before) {
        const auto current = scene.glyphs().find(name);
        if (!after.contains(name) && current != scene.glyphs().end() && current->second == bitmap)
            scene.remove_glyph(name);
    }
    for (const auto& [name, bitmap] : after) {
        if (const auto old = before.find(name); old == before.end() || old->second != bitmap)
            scene.define_glyph(name, bitmap);
    }
}

Defaults defaults_of(const Config& config) {
    return {.glyphs = config.glyphs,
            .greeting = config.greeting,
            .light = {config.hardware.light(), config.colour, config.light_timeout},
            .contrast = config.contrast};
}

void log_screen(const Raster& raster) {
    std::string line = "screen |";
    for (const std::string& row : raster.lines)
        line += row + '|';
    const Controls& controls = raster.image.controls;
    log::debug(fmt::format("{} backlight {}%{}", line, controls.backlight,
                           controls.display ? "" : ", display off"));
}

} // namespace

Display::Display(EventLoop& loop, Config config, std::string state_path, IfAbsent if_absent)
    : config_(std::move(config)), scene_(config_.hardware.controller.geometry),
      store_(loop, std::move(state_path), scene_, config_.glyphs,
             [this] { subscribers_.notify(); }),
      renderer_(*config_.rom, config_.language),
      devices_(loop, [this](ModuleReport report) { receive_report(std::move(report)); }),
      refresher_(loop, [this] { refresh(); }), announcer_(loop, [this] { subscribers_.notify(); }),
      timer_(loop, [this] { invalidate(); }) {
    scene_.set_defaults(defaults_of(config_));
    scene_.reset();
    scene_ = store_.load();
    publish_events(); // Nobody has subscribed yet, so those of the start are dropped.
    report_ = devices_.open(config_.hardware, resting_level(), if_absent);
    refresh();
}

Display::~Display() {
    run_callback(
        [this] { devices_.close(renderer_.parting_image(scene_, config_.goodbye, steady_now())); });
}

void Display::apply(const Operation& operation) {
    apply_unsaved(operation);
    has_applied_ = true;
    store_.note_change();
}

void Display::apply_unsaved(const Operation& operation) {
    const Time now = steady_now();
    const int level_before = scene_.resting_light(now).level;
    operation(scene_, now);
    if (scene_.resting_light(now).level != level_before)
        light_changed_ = true;
    ++changes_;
    invalidate();
    publish_events();
}

void Display::reconfigure(Config config) {
    Scene draft = scene_;
    update_glyphs(draft, config_.glyphs, config.glyphs);
    draft.resize(config.hardware.controller.geometry);
    if (draft.greeting())
        draft.greet(config.greeting);
    draft.set_defaults(defaults_of(config));
    if (config.hardware != config_.hardware)
        replace_devices(config.hardware);
    config_ = std::move(config);
    renderer_.use(*config_.rom, config_.language);
    apply([&](Scene& scene, Time) { scene = std::move(draft); });
    store_.note_new_configuration();
    publish({.kind = SceneEvent::Kind::reloaded});
}

void Display::release(Holder holder) {
    apply([holder](Scene& scene, Time now) { scene.release(holder, now); });
}

Display::Checkpoint Display::checkpoint() {
    const bool light = light_starting_ || light_changed_;
    light_changed_ = false;
    Checkpoint point{.image = revision(), .state = store_.flush(), .light = light};
    if (has_closing_menu_)
        point.closed_menus = closed_menus_ + 1;
    return point;
}

Display::Checkpoint Display::examine() {
    refresh();
    ++serial_;
    devices_.module().post(
        {.image = renderer_.raster().image, .serial = serial_, .changes = 1, .examine = true});
    return {.image = serial_, .light = report_.health.fault.empty()};
}

bool Display::has_reached(const Checkpoint& checkpoint) const {
    if (checkpoint.light && report_.health.light_pending)
        return false;
    if (checkpoint.closed_menus > 0 &&
        (closed_menus_ < checkpoint.closed_menus || report_.serial < serial_after_menu_))
        return false;
    return report_.serial >= checkpoint.image && store_.has_reached(checkpoint.state);
}

void Display::require_health() const {
    if (!report_.health.fault.empty())
        throw Error(ErrorCode::module, "{}", report_.health.fault);
}

Subscription Display::subscribe_to_events(std::function<void(const SceneEvent&)> callback) {
    return event_subscribers_.add([this, callback = std::move(callback)] { callback(event_); });
}

const Raster& Display::raster() {
    refresh();
    return masking_.for_clients(renderer_.raster());
}

std::uint64_t Display::revision() {
    refresh();
    return serial_;
}

bool Display::is_covered(std::string_view layer) {
    refresh();
    const Layer* found = scene_.layers().find(layer);
    return found != nullptr && found->coverage().any() && !composition().is_uncovered(layer);
}

std::vector<Remark> Display::remarks() {
    const Raster& shown = raster();
    return explain(scene_, composition(), shown);
}

void Display::replace_devices(const HardwareConfig& hardware) {
    Image blank = renderer_.parting_image(scene_, "", steady_now());
    light_starting_ = false;
    renderer_.forget_image();
    invalidate();
    devices_.replace(std::move(blank), hardware, resting_level());
}

void Display::publish(const SceneEvent& event) {
    event_ = event;
    event_subscribers_.notify();
}

void Display::publish_events() {
    for (const SceneEvent& event : scene_.take_events())
        publish(event);
    if (note_glyph_names())
        publish({.kind = SceneEvent::Kind::glyphs});
}

/// True if they differ from the last ones. A reset or a batch may end with the same as it began.
bool Display::note_glyph_names() {
    if (glyph_names_revision_ == scene_.glyph_names_revision())
        return false;
    glyph_names_revision_ = scene_.glyph_names_revision();
    const std::vector<std::string> before = std::exchange(glyph_names_, {});
    for (const auto& [name, bitmap] : scene_.glyphs())
        glyph_names_.push_back(name);
    return glyph_names_ != before;
}

void Display::advance(Time now) {
    const auto is_held = [](const Scene::Queued& queued) { return queued.holder != nobody; };
    const bool has_held = std::ranges::any_of(scene_.notifications(), is_held);
    const Time last_expiry = scene_.last_expiry();
    scene_.advance(now);
    // The file has no held notification, so it cannot tell when one behind that has its turn.
    if (has_held && scene_.last_expiry() != last_expiry)
        store_.note_change();
}

void Display::invalidate() {
    if (!stale_)
        refresher_.schedule();
    stale_ = true;
}

void Display::refresh() {
    if (!stale_)
        return;
    stale_ = false;
    const std::size_t changes = std::max<std::size_t>(1, changes_);
    changes_ = 0;
    const bool has_applied = std::exchange(has_applied_, false);

    const Time now = steady_now();
    advance(now);
    const bool has_changed = renderer_.render(scene_, now);
    masking_.update(composition(), scene_.geometry());
    std::optional<Time> next_change = composition().changes_at;
    bring_forward(next_change, scene_.deadline());
    timer_.set(next_change);
    const bool has_closed_menu = note_closing_menu();
    if (!has_changed && !has_closed_menu) {
        // No paint will tell the subscribers, and a layer may have been written beneath another.
        if (has_applied)
            announcer_.schedule();
        return;
    }
    ++serial_;
    if (has_closed_menu)
        serial_after_menu_ = serial_;
    devices_.module().post(
        {.image = renderer_.raster().image, .serial = serial_, .changes = changes});
    masking_.note_posted(serial_);
    if (log::debug_enabled())
        log_screen(masking_.for_clients(renderer_.raster()));
}

/// True if one has just left the screen.
bool Display::note_closing_menu() {
    const bool had_one = has_closing_menu_;
    has_closing_menu_ = std::ranges::any_of(
        scene_.layers().all(), [](const Layer& layer) { return layer.settings.is_closing; });
    if (!had_one || has_closing_menu_)
        return false;
    ++closed_menus_;
    return true;
}

void Display::receive_report(ModuleReport report) {
    if (report.health.text_shows && !report_.health.text_shows)
        recovered_at_ = steady_now();
    masking_.censor(report, report_);
    report_ = std::move(report);
    if (!report_.health.light_pending)
        light_starting_ = false;
    subscribers_.notify();
}

} // namespace hd44780
