#include "hardware/controller/driver.h"

namespace hd44780 {

Driver::Driver(Bus& bus, const ControllerSettings& settings, Clock& clock) : bus_(bus) {
    for (int index = 0; index < settings.geometry.controllers(); ++index)
        painters_.emplace_back(controllers_.emplace_back(bus, index, settings, clock), index,
                               settings.geometry);
}

void Driver::initialise() {
    for (Controller& controller : controllers_)
        controller.initialise();
    for (Painter& painter : painters_)
        painter.assume_cleared();
}

void Driver::show(const Image& image) {
    for (Painter& painter : painters_)
        painter.paint(image);
    bus_.flush();
}

void Driver::check(const Image& image) {
    if (!bus_.shape().readable)
        return repair(image);
    bus_.restate();
    for (Painter& painter : painters_) {
        painter.verify();
        painter.forget_controls();
    }
    for (Controller& controller : controllers_) {
        controller.test_lines();
        controller.restate();
    }
    show(image);
}

void Driver::repair(const Image& image) {
    bus_.restate();
    for (Controller& controller : controllers_)
        controller.resynchronise();
    for (Painter& painter : painters_)
        painter.forget();
    show(image);
}

} // namespace hd44780
