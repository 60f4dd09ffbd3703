#include "transports/transports.h"

#include <array>

namespace hd44780 {

// Each is in a file of its own.
TransportKind::Read read_gpio, read_i2c, read_simulator;

TransportKinds transport_kinds() {
    static constexpr std::array kinds{
        TransportKind{
            .section = "gpio", .synonyms = "pins pin wiring parallel line", .read = read_gpio},
        TransportKind{.section = "i2c", .synonyms = "iic backpack pcf8574", .read = read_i2c},
        TransportKind{.section = "simulator", .read = read_simulator},
    };
    return kinds;
}

} // namespace hd44780
