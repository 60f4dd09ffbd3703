#pragma once

#include "screen/light.h"

#include <array>

namespace hd44780::sim {

enum class LightModel { none, pca9633, sgm31323, sn3193, dfrobot_2d };

/// An LED driver, as far as its makers' own drivers show how it works.
class I2cLight {
public:
    explicit I2cLight(LightModel model) : model_(model) { power_on(); }

    bool has_address(int address) const;
    void write(std::uint8_t number, std::uint8_t value);
    void power_on();
    void scramble(unsigned seed);
    Colour colour() const;

private:
    LightModel model_;
    std::array<std::uint8_t, 32> registers_{};
    std::uint8_t latched_ = 0; ///< An SN3193's level, as of its last update.
};

} // namespace hd44780::sim
