#pragma once

#include "config/config.h"
#include "hardware/simulator/module.h"

namespace hd44780 {

/// Turns a configuration into the hardware that it describes, as often as asked.
class ModuleOpener {
public:
    /// `on_plate_keys` gets each reading of the keys that the transport polls.
    ModuleOpener(HardwareConfig config, Clock& clock,
                 std::function<void(unsigned)> on_plate_keys = {});

    /// With the backlight at that percentage. Throws if the hardware cannot be had.
    Hardware open(int backlight);
    /// Null unless the module is simulated. Like a real one, it outlives each open().
    const sim::Module* simulated() const { return simulated_.get(); }

private:
    std::unique_ptr<Backlight> open_named_backlight(std::span<const FoundLine> lines,
                                                    int percent) const;

    HardwareConfig config_;
    Clock& clock_;
    std::function<void(unsigned)> on_plate_keys_;
    std::unique_ptr<sim::Module> simulated_;
};

} // namespace hd44780
