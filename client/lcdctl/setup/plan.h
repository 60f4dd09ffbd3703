#pragma once

#include "hardware/i2c/boards.h"
#include "screen/geometry.h"

namespace hd44780::client {

/// The configuration that setup is putting together.
struct Plan {
    /// Lines by their offsets or names, as typed.
    struct Gpio {
        std::string rs, e;
        std::vector<std::string> data;
        std::string rw, e2, backlight, chip;
        bool slow = false;
    };

    Geometry size{16, 2};
    std::string rom = "A00";
    bool oled = false;
    std::optional<int> contrast;
    bool booster = true;
    std::string greeting, goodbye;

    // One of these two.
    std::optional<Gpio> gpio;
    BackpackWiring i2c;

    std::string light_chip;
    int light_address = 0;
    bool gpio_light_active_low = false;
    std::string lcdproc_listen, lcdproc_encoding;

    /// With its usual pins, and no choice of polarity.
    void choose_board(const I2cBoard& board);
    /// Short and commented.
    std::string toml() const;
};

} // namespace hd44780::client
