#pragma once

#include "hardware/controller/painter.h"

#include <deque>

namespace hd44780 {

/// A whole module, with its one or two controllers, on a bus that outlives the driver.
class Driver {
public:
    Driver(Bus& bus, const ControllerSettings& settings, Clock& clock);

    /// Initialises the module from any state. This is the only time that it is cleared.
    void initialise();
    /// Returns when the module shows `image`.
    PaintCounts show(const Image& image);

    /// Makes sure that the module still shows `image`, the last one shown: by reading it back if
    /// that is possible, which throws ErrorCode::module at a difference, and else by repair().
    void check(const Image& image);
    /// Brings the module from any state to showing `image`, without disturbing a healthy one.
    void repair(const Image& image);

private:
    Bus& bus_;
    std::deque<Controller> controllers_;
    std::deque<Painter> painters_;
};

} // namespace hd44780
