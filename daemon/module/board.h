#pragma once

#include "config/config.h"
#include "hardware/controller/supervisor.h"
#include "hardware/simulator/module.h"

#include <span>

namespace hd44780 {

/// Turns a configuration into the hardware that it describes, as often as asked.
class Board {
public:
    /// `on_plate_keys` gets each reading of the keys on an expander.
    Board(HardwareConfig config, Clock& clock, std::function<void(unsigned)> on_plate_keys = {});

    Hardware open(int backlight);
    /// Null unless the module is simulated. Like a real one, it outlives each open().
    const sim::Module* simulated() const { return simulated_.get(); }

private:
    /// Where the configuration's GPIO lines are.
    using Lines = std::span<const FoundLine>;

    Hardware connect(const SimulatorWiring& wiring, Lines lines, int backlight);
    Hardware connect(const GpioWiring& wiring, Lines lines, int backlight);
    Hardware connect(const BackpackWiring& wiring, Lines lines, int backlight);
    /// The one that [backlight] names, if any.
    std::unique_ptr<Backlight> named_backlight(Lines lines, int percent) const;

    HardwareConfig config_;
    Clock& clock_;
    std::function<void(unsigned)> on_plate_keys_;
    std::unique_ptr<sim::Module> simulated_;
};

/// Null if no key is on a GPIO line.
std::unique_ptr<KeyLines> open_key_lines(const HardwareConfig& config);

/// The device files that a configuration needs. If its lines cannot be found, that is every GPIO
/// chip, which the daemon needs in order to say why not.
std::vector<std::string> devices_of(const HardwareConfig& config);

} // namespace hd44780
