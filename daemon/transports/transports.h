#pragma once

#include "config/config.h"

namespace hd44780 {

struct BackpackWiring;
struct GpioWiring;

/// Every way that a module can be connected, in the order that messages list them.
TransportKinds transport_kinds();

// For a configuration that comes from no file.
std::shared_ptr<const Transport> make_gpio_transport(GpioWiring wiring);
std::shared_ptr<const Transport> make_i2c_transport(BackpackWiring wiring);
std::shared_ptr<const Transport> make_simulator_transport();

/// Puts the simulator in place of whatever is wired, if anything, at another size if one is given.
void simulate(HardwareConfig& hardware, std::optional<Geometry> size = std::nullopt);

} // namespace hd44780
