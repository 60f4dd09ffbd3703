#include "hardware/i2c/expander.h"

namespace hd44780 {

std::unique_ptr<Expander> make_pcf8574(std::unique_ptr<I2cPort> port) {
    return std::make_unique<Expander>(std::move(port));
}

} // namespace hd44780
