#include "hardware/simulator/i2c_light.h"

#include <algorithm>
#include <random>

namespace hd44780::sim {

bool I2cLight::has_address(int address) const {
    constexpr std::array addresses{-1, 0x62, 0x30, 0x6b, 0x2d};
    return address == addresses.at(static_cast<std::size_t>(model_));
}

void I2cLight::write(std::uint8_t number, std::uint8_t value) {
    if ((model_ == LightModel::sn3193 && number == 0x2f) ||
        (model_ == LightModel::sgm31323 && number == 0 && value == 7)) {
        power_on();
        return;
    }
    if (number < registers_.size())
        registers_[number] = value;
    if (model_ == LightModel::sn3193 && number == 7)
        latched_ = (registers_[0x1d] & 1) != 0 ? registers_[4] : 0;
}

void I2cLight::power_on() {
    registers_ = {};
    if (model_ == LightModel::pca9633)
        registers_[0] = 0x11;
    if (model_ == LightModel::sn3193)
        registers_[0] = 0x01;
    registers_[0x1d] = 7;
    latched_ = 0;
}

void I2cLight::scramble(unsigned seed) {
    std::mt19937 random(seed);
    std::ranges::generate(registers_, [&] { return static_cast<std::uint8_t>(random()); });
    latched_ = registers_[4];
}

Colour I2cLight::colour() const {
    const auto level = [&](std::size_t led) -> int {
        const auto mode = [&](std::size_t number, std::size_t output) {
            return registers_[number] >> 2 * output & 3;
        };
        switch (model_) {
        case LightModel::pca9633: {
            const int own = registers_[4 - led];
            const int lit = std::array{0, 255, own, own * registers_[6] / 255}.at(mode(8, 2 - led));
            const bool asleep = (registers_[0] & 0x10) != 0;
            const bool inverted = (registers_[1] & 0x10) != 0;
            if (asleep)
                return 0;
            return inverted ? 255 - lit : lit;
        }
        case LightModel::sgm31323:
            return mode(4, led) == 1 ? std::min<int>(registers_[6 + led], 192) * 255 / 192 : 0;
        case LightModel::sn3193: {
            const bool running = (registers_[0] & 0x21) == 0x20;
            const bool breathing = (registers_[2] & 0x20) != 0; // Then it ignores the level.
            return running && !breathing ? latched_ : 0;
        }
        default:
            return registers_[1 + led];
        }
    };
    return {static_cast<std::uint8_t>(level(0)), static_cast<std::uint8_t>(level(1)),
            static_cast<std::uint8_t>(level(2))};
}

} // namespace hd44780::sim
