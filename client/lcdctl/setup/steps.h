#pragma once

#include "hardware/gpio/gpio_pins.h"
#include "hardware/i2c/detection.h"
#include "lcdctl/setup/draft.h"

/// The steps of lcdctl setup. Each fills in its part of a draft configuration.
namespace hd44780::client {

/// A backlight's own chip, on the module's bus.
struct LightPlace {
    const LightChip* chip = nullptr;
    int address = 0;
};

/// What the command line said.
struct SetupOptions {
    std::optional<int> bus;
    std::optional<int> address;
    const I2cBoard* board = nullptr;
    std::optional<LightPlace> light;
    bool has_size = false;
    bool has_controller = false;
    bool yes = false; ///< Ask nothing.
};

// find_i2c.cpp

/// It writes only to an address that the user has named or confirmed.
void find_on_i2c(DraftConfig& draft, const SetupOptions& options);
/// One of the boards that were found. It asks where a wrong one could do harm.
const I2cBoard& choose_board(const Detection& found, const SetupOptions& options);
/// With the board's usual pins, and no choice of polarity. Bus and address stay.
void use_board(BackpackWiring& wiring, const I2cBoard& board);
/// Its contrast, and its ROM unless another has been chosen.
void use_board_defaults(Config& config, const I2cBoard& board);
/// Lays the board, the bus and the address of the command line over `wiring`.
void apply_options(BackpackWiring& wiring, const SetupOptions& options);
std::unique_ptr<DraftWiring> draft_i2c_wiring(BackpackWiring wiring);

// find_light.cpp

/// The value of --light.
LightPlace parse_light_place(std::string_view text);
/// Checks the chip that --light has named, or else looks for one and puts it in `light` if the user
/// confirms it. It writes to none. True if the module seems to have one, confirmed or not.
bool find_light(int bus, const SetupOptions& options, BacklightWiring& light);

// find_gpio.cpp

/// Says so if some of these lines are those of a Raspberry Pi's I2S.
void warn_of_audio_lines(const std::string& chip, const std::vector<WantedLine>& lines);
void ask_for_gpio_wiring(DraftConfig& draft, const SetupOptions& options);
std::unique_ptr<DraftWiring> draft_gpio_wiring(GpioWiring wiring);

// find_keys.cpp

/// It watches only lines that the user names or confirms, and drives none.
void offer_to_find_keys(DraftConfig& draft);

// try_out.cpp

/// Shows a test pattern, and mends the draft until the user sees that right.
void try_out(DraftConfig& draft, const SetupOptions& options);

} // namespace hd44780::client
