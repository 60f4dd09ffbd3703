#include "controller/driver.h"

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

} // namespace hd44780
