#include "display.h"

#include "logging.h"
namespace hd44780 {

Display::Display(EventLoop& loop, Config config, IfAbsent if_absent)
    : config_(std::move(config)), scene_(config_.hardware.controller.geometry),
      composer_(*config_.rom), module_(config_.hardware, scene_.controls().backlight, if_absent),
      report_(module_.take_report()), refresher_(loop, [this] { refresh(); }),
      timer_(loop, [this] { invalidate(); }),
      reports_(loop, module_.report_fd(), [this] { receive_report(); }) {
    for (const auto& [name, bitmap] : config_.glyphs)
        scene_.define_glyph(name, bitmap);
    scene_.greet(config_.greeting, steady_now());
    refresh();
}

Display::~Display() {
    const Time now = steady_now();
    Scene last(scene_.geometry());
    for (const auto& [name, bitmap] : scene_.glyphs())
        last.define_glyph(name, bitmap);
    last.greet(config_.goodbye, now);
    last.set_backlight(config_.goodbye.empty() ? 0 : scene_.backlight().percent);
    const Frame frame = Composer(*config_.rom).compose(last, now).frame;
    module_.post(rasterise(frame, last.geometry(), raster_.image).image, ++serial_);
}

void Display::apply(const Operation& operation) {
    operation(scene_, steady_now());
    invalidate();
}

void Display::apply(const std::vector<Operation>& batch) {
    const Time now = steady_now();
    Scene draft = scene_;
    for (std::size_t i = 0; i < batch.size(); ++i) {
        try {
            batch[i](draft, now);
        } catch (const Error& error) {
            throw batch_failure(i + 1, error);
        }
    }
    scene_ = std::move(draft);
    invalidate();
}

void Display::release(Holder holder) {
    apply([holder](Scene& scene, Time now) { scene.release(holder, now); });
}

void Display::invalidate() {
    if (!std::exchange(stale_, true))
        refresher_.schedule();
}

Error batch_failure(std::size_t number, const Error& cause) {
    return {cause.code(), "nothing was changed, because of request {} of the batch: {}", number,
            cause.what()};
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
    const Time now = steady_now();
    scene_.advance(now);
    Composition composition = composer_.compose(scene_, now);
    bring_forward(composition.changes_at, scene_.deadline());
    timer_.set(composition.changes_at);
    visible_layers_ = std::move(composition.visible_layers);
    Raster raster = rasterise(composition.frame, scene_.geometry(), raster_.image);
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
