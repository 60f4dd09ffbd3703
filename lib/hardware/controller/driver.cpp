#include "hardware/controller/driver.h"

namespace hd44780 {

Driver::Driver(Bus& bus, const ControllerSettings& settings, Clock& clock) : bus_(bus) {
    for (int index = 0; index < settings.geometry.controllers(); ++index) {
        Controller& controller = controllers_.emplace_back(bus, index, settings, clock);
        painters_.emplace_back(controller, index, settings.geometry);
    }
}

void Driver::initialise() {
    for (Controller& controller : controllers_)
        controller.initialise();
    for (Painter& painter : painters_)
        painter.assume_cleared();
}

PaintCounts Driver::show(const Image& image) {
    PaintCounts total;
    for (Painter& painter : painters_) {
        const PaintCounts painted = painter.paint(image);
        total.cells += painted.cells;
        total.glyphs += painted.glyphs;
    }
    bus_.flush();
    return total;
}

void Driver::check(const Image& image) {
    if (!bus_.shape().readable) {
        repair(image);
        return;
    }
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
