#include "display/display.h"

#include "runtime/logging.h"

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
    return {config.glyphs, config.greeting, config.hardware.light(), config.colour,
            config.contrast};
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
      refresher_(loop, [this] { refresh(); }), timer_(loop, [this] { invalidate(); }) {
    scene_.set_defaults(defaults_of(config_));
    scene_.reset();
    scene_ = store_.load();
    report_ = devices_.open(config_.hardware, scene_.backlight().percent, if_absent);
    refresh();
}

Display::~Display() {
    run_callback(
        [this] { devices_.close(renderer_.parting_image(scene_, config_.goodbye, steady_now())); });
}

void Display::apply(const Operation& operation) {
    apply_unsaved(operation);
    store_.note_change();
}

void Display::apply_unsaved(const Operation& operation) {
    const int level_before = scene_.backlight().percent;
    operation(scene_, steady_now());
    if (scene_.backlight().percent != level_before)
        light_changed_ = true;
    ++changes_;
    invalidate();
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
}

void Display::release(Holder holder) {
    apply([holder](Scene& scene, Time now) { scene.release(holder, now); });
}

Display::Checkpoint Display::checkpoint() {
    const bool light = light_starting_ || light_changed_;
    light_changed_ = false;
    return {.image = revision(), .state = store_.flush(), .light = light};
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
    return report_.serial >= checkpoint.image && store_.has_reached(checkpoint.state);
}

void Display::require_health() const {
    if (!report_.health.fault.empty())
        throw Error(ErrorCode::module, "{}", report_.health.fault);
}

const Raster& Display::raster() {
    refresh();
    return masking_.for_clients(renderer_.raster());
}

std::uint64_t Display::revision() {
    refresh();
    return serial_;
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
    devices_.replace(std::move(blank), hardware, scene_.backlight().percent);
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

    const Time now = steady_now();
    scene_.advance(now);
    const bool has_changed = renderer_.render(scene_, now);
    masking_.update(composition(), scene_.geometry());
    std::optional<Time> next_change = composition().changes_at;
    bring_forward(next_change, scene_.deadline());
    timer_.set(next_change);
    if (!has_changed)
        return;
    ++serial_;
    devices_.module().post(
        {.image = renderer_.raster().image, .serial = serial_, .changes = changes});
    masking_.note_posted(serial_);
    if (log::debug_enabled())
        log_screen(masking_.for_clients(renderer_.raster()));
}

void Display::receive_report(ModuleReport report) {
    masking_.censor(report, report_);
    report_ = std::move(report);
    if (!report_.health.light_pending)
        light_starting_ = false;
    subscribers_.notify();
}

} // namespace hd44780
