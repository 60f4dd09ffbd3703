#include "display/display.h"

#include "runtime/logging.h"

#include <bit>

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

void log_health(const Health& before, const Health& after) {
    if (before.fault.empty() && !after.fault.empty())
        log::error(after.fault);
    else if (!before.fault.empty() && after.fault.empty())
        log::info("the module works again");
    else if (after.repairs > before.repairs && std::has_single_bit<std::uint64_t>(after.repairs))
        log::info(fmt::format("repaired the screen; repairs so far: {}", after.repairs));
}

} // namespace

Error batch_failure(std::size_t number, const Error& cause) {
    return {cause.code(), "nothing was changed, because of request {} of the batch: {}", number,
            cause.what()};
}

Display::Display(EventLoop& loop, Config config, std::string state_path, IfAbsent if_absent)
    : loop_(loop), config_(std::move(config)), scene_(config_.hardware.controller.geometry),
      store_(loop, std::move(state_path), scene_, config_.glyphs,
             [this] { subscribers_.notify(); }),
      composer_(*config_.rom), keyboard_(loop), refresher_(loop, [this] { refresh(); }),
      timer_(loop, [this] { invalidate(); }) {
    scene_.set_defaults(defaults_of(config_));
    scene_.reset();
    scene_ = store_.load();
    start_module(config_.hardware, if_absent);
    report_ = module_->take_report();
    refresh();
}

Display::~Display() {
    run_callback([this] { stop_module(config_.goodbye); });
}

void Display::apply(const Operation& operation) {
    apply_unsaved(operation);
    store_.note_change();
}

void Display::apply_unsaved(const Operation& operation) {
    operation(scene_, steady_now());
    ++changes_;
    invalidate();
}

void Display::apply(const std::vector<Operation>& batch) {
    apply([&](Scene& scene, Time now) {
        Scene draft = scene;
        for (std::size_t i = 0; i < batch.size(); ++i) {
            try {
                batch[i](draft, now);
            } catch (const Error& error) {
                throw batch_failure(i + 1, error);
            }
        }
        scene = std::move(draft);
    });
}

void Display::reconfigure(Config config) {
    Scene draft = scene_;
    update_glyphs(draft, config_.glyphs, config.glyphs);
    draft.resize(config.hardware.controller.geometry);
    if (draft.greeting())
        draft.greet(config.greeting);
    draft.set_defaults(defaults_of(config));
    if (config.hardware != config_.hardware)
        replace_module(config.hardware);
    config_ = std::move(config);
    composer_.use(*config_.rom);
    apply([&](Scene& scene, Time) { scene = std::move(draft); });
}

void Display::release(Holder holder) {
    apply([holder](Scene& scene, Time now) { scene.release(holder, now); });
}

Display::Checkpoint Display::checkpoint() {
    return {revision(), store_.flush()};
}

Display::Checkpoint Display::examine() {
    refresh();
    module_->post({raster_.image, ++serial_, 1, true});
    return {serial_, 0};
}

bool Display::has_reached(const Checkpoint& checkpoint) const {
    return report_.serial >= checkpoint.image && store_.has_reached(checkpoint.state);
}

void Display::require_health() const {
    if (!report_.health.fault.empty())
        throw Error(ErrorCode::module, "{}", report_.health.fault);
}

const Raster& Display::raster() {
    refresh();
    return censored_ ? *censored_ : raster_;
}

std::uint64_t Display::revision() {
    refresh();
    return serial_;
}

void Display::start_module(const HardwareConfig& hardware, IfAbsent if_absent) {
    keyboard_.open(hardware, if_absent);
    module_ = std::make_unique<ModuleThread>(hardware, scene_.backlight().percent, if_absent);
    reports_ = std::make_unique<IoWatch>(loop_, module_->report_fd(), [this] { receive_report(); });
}

void Display::stop_module(const std::string& goodbye) {
    const Time now = steady_now();
    Scene last(scene_.geometry());
    update_glyphs(last, {}, scene_.glyphs());
    last.greet(goodbye);
    last.set_backlight(goodbye.empty() ? 0 : scene_.backlight().percent);
    Frame frame = Composer(*config_.rom).compose(last, now).frame;
    frame.controls.colour = scene_.controls().colour;
    frame.controls.contrast = scene_.controls().contrast;
    module_->post({rasterise(frame, last.geometry(), raster_.image).image});
    keyboard_.close();
    reports_.reset();
    module_.reset();
}

// The old hardware must be let go first, since the new may want some of the same lines.
void Display::replace_module(const HardwareConfig& hardware) {
    stop_module("");
    raster_ = {};
    invalidate();
    try {
        start_module(hardware, report_.health.fault.empty() ? IfAbsent::fail : IfAbsent::wait);
    } catch (const Error&) {
        start_module(config_.hardware, IfAbsent::insist);
        throw;
    }
}

void Display::invalidate() {
    if (!std::exchange(stale_, true))
        refresher_.schedule();
}

void Display::refresh() {
    if (!std::exchange(stale_, false))
        return;
    const Time now = steady_now();
    scene_.advance(now);
    composition_ = composer_.compose(scene_, now);
    bring_forward(composition_.changes_at, scene_.deadline());
    timer_.set(composition_.changes_at);
    Raster raster = rasterise(composition_.frame, scene_.geometry(), raster_.image);
    const std::size_t changes = std::max<std::size_t>(1, std::exchange(changes_, 0));
    censored_.reset();
    if (composition_.secret) {
        Frame frame = composition_.frame;
        frame.cells.at(scene_.geometry().index(*composition_.secret)) = {};
        censored_ = rasterise(frame, scene_.geometry(), {});
    }
    if (raster == raster_)
        return;
    raster_ = std::move(raster);
    module_->post({raster_.image, ++serial_, changes});
    last_secret_serial_ = censored_ ? serial_ : last_secret_serial_;
}

void Display::receive_report() {
    ModuleReport report = module_->take_report();
    for (const unsigned down : module_->take_plate_keys())
        keyboard_.take_plate_keys(down);
    if (report.serial == 0) // A new module thread, which has not tried the module yet.
        return;
    if (report.serial <= last_secret_serial_) { // Counting paints would count the keys.
        report.paints = report_.paints;
        report.simulator = report_.simulator;
    }
    log_health(report_.health, report.health);
    report_ = std::move(report);
    subscribers_.notify();
}

} // namespace hd44780
