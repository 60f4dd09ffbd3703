#include "display.h"

#include "logging.h"
#include "scene/compose.h"

namespace hd44780 {

Display::Display(EventLoop& loop, Config config, IfAbsent if_absent)
    : config_(std::move(config)), scene_(config_.hardware.controller.geometry),
      module_(config_.hardware, scene_.controls().backlight, if_absent),
      report_(module_.take_report()), refresher_(loop, [this] { refresh(); }),
      timer_(loop, [this] { apply([](Scene& scene, Time now) { scene.advance(now); }); }),
      reports_(loop, module_.report_fd(), [this] { receive_report(); }) {
    for (const auto& [name, bitmap] : config_.glyphs)
        scene_.define_glyph(name, bitmap);
    scene_.greet(config_.greeting);
    refresh();
}

Display::~Display() {
    scene_.greet(config_.goodbye);
    scene_.set_cursor(CursorStyle::off, std::nullopt);
    scene_.set_display(true);
    if (config_.goodbye.empty())
        scene_.set_backlight(0);
    module_.post(rasterise(compose(scene_), scene_.geometry(), raster_.image).image, ++serial_);
}

void Display::apply(const Operation& operation) {
    operation(scene_, std::chrono::steady_clock::now());
    if (!std::exchange(stale_, true))
        refresher_.schedule();
}

std::uint64_t Display::checkpoint() {
    refresh();
    return serial_;
}

bool Display::shows(std::uint64_t checkpoint) const {
    if (report_.serial < checkpoint)
        return false;
    if (!report_.health.fault.empty())
        throw Error(ErrorCode::module, "{}", report_.health.fault);
    return true;
}

const Raster& Display::raster() {
    refresh();
    return raster_;
}

void Display::refresh() {
    if (!std::exchange(stale_, false))
        return;
    timer_.set(scene_.deadline());
    Raster raster = rasterise(compose(scene_), scene_.geometry(), raster_.image);
    if (raster == raster_)
        return;
    raster_ = std::move(raster);
    module_.post(raster_.image, ++serial_);
}

void Display::receive_report() {
    const Health before = report_.health;
    report_ = module_.take_report();
    if (before.fault.empty() && !report_.health.fault.empty())
        log::error(report_.health.fault);
    if (!before.fault.empty() && report_.health.fault.empty())
        log::info("the module works again");
    listeners_.notify();
}

} // namespace hd44780
