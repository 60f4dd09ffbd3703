#include "controller/supervisor.h"

#include "base/error.h"

namespace hd44780 {

Supervisor::Supervisor(HardwareOpener opener, const ControllerSettings& settings, Clock& clock)
    : opener_(std::move(opener)), settings_(settings), clock_(clock) {}

Supervisor::~Supervisor() {
    close();
}

void Supervisor::open(int backlight) {
    hardware_ = opener_(backlight);
    health_.hardware = hardware_.description;
}

void Supervisor::update(const Image& image) {
    const bool backing_off = !health_.fault.empty() && clock_.now() < due_;
    if (backing_off && !driver_)
        return;
    try {
        drive(image);
    } catch (const Error& error) {
        close();
        return retry_later(error.what());
    }
    if (backing_off)
        return;
    try {
        light(image.controls.backlight);
    } catch (const Error& error) {
        return retry_later(error.what());
    }
    health_.fault.clear();
    backoff_ = {};
    due_.reset();
}

void Supervisor::drive(const Image& image) {
    if (!hardware_.bus)
        open(image.controls.backlight);
    if (!driver_)
        driver_.emplace(*hardware_.bus, settings_, clock_).initialise();
    driver_->show(image);
}

void Supervisor::light(int percent) {
    if (!hardware_.backlight || backlight_ == percent)
        return;
    backlight_.reset();
    hardware_.backlight->set(percent);
    backlight_ = percent;
}

void Supervisor::retry_later(const std::string& reason) {
    health_.fault = reason;
    backoff_ = std::clamp<Duration>(backoff_ * 2, 100ms, 4s);
    due_ = clock_.now() + backoff_;
}

void Supervisor::close() {
    try {
        if (hardware_.bus)
            hardware_.bus->park();
    } catch (const Error&) {
        // A bus that cannot be driven cannot be parked either. Letting go is all that is left.
    }
    driver_.reset();
    backlight_.reset();
    hardware_.backlight.reset();
    hardware_.bus.reset();
}

} // namespace hd44780
