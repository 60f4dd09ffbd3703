#pragma once

#include "config/config.h"
#include "controller/supervisor.h"
#include "simulator/module.h"

namespace hd44780 {

/// Turns a configuration into the hardware that it describes, as often as asked.
class Board {
public:
    Board(HardwareConfig config, Clock& clock);

    Hardware open(int backlight);
    /// Null unless the module is simulated. Like a real one, it outlives each open().
    const sim::Module* simulated() const { return simulated_.get(); }

private:
    Hardware connect(const SimulatorWiring& wiring, int backlight);
    Hardware connect(const GpioWiring& wiring, int backlight);

    Hardware connect(const BackpackWiring& wiring, int backlight);
    /// The one that [backlight] names, if any. A line of it is on `chip`, or else is looked for.
    std::unique_ptr<Backlight> named_backlight(const GpioChipInfo* chip, int percent) const;

    HardwareConfig config_;
    Clock& clock_;
    std::unique_ptr<sim::Module> simulated_;
};

} // namespace hd44780
