#pragma once

#include "hardware/gpio/gpio_pins.h"
#include "hardware/i2c/boards.h"
#include "lcdctl/setup/draft.h"

/// The steps of lcdctl setup. Each fills in its part of a draft configuration.
namespace hd44780::client {

/// What the command line said.
struct SetupOptions {
    std::optional<int> bus;
    std::optional<int> address;
    const I2cBoard* board = nullptr;
    bool has_size = false;
    bool has_controller = false;
    bool yes = false; ///< Ask nothing.
};

// find_i2c.cpp

/// It writes only to an address that the user has named or confirmed. `yes` confirms a lone find.
void find_on_i2c(DraftConfig& draft, const SetupOptions& options);
/// With the board's usual pins, and no choice of polarity. Bus and address stay.
void use_board(BackpackWiring& wiring, const I2cBoard& board);
/// Its contrast, and its ROM unless another has been chosen.
void use_board_defaults(Config& config, const I2cBoard& board);
/// Lays the board, the bus and the address of the command line over `wiring`.
void apply_options(BackpackWiring& wiring, const SetupOptions& options);
std::unique_ptr<DraftWiring> draft_i2c_wiring(BackpackWiring wiring);

// find_gpio.cpp

void ask_for_gpio_wiring(DraftConfig& draft, const SetupOptions& options);
std::unique_ptr<DraftWiring> draft_gpio_wiring(GpioWiring wiring);

// from_lcdd.cpp

/// Returns what it could not carry over, a sentence each.
std::vector<std::string> convert_lcdd(const std::string& path, const SetupOptions& options,
                                      DraftConfig& draft);

// try_out.cpp

/// Shows a test pattern, and mends the draft until the user sees that right.
void try_out(DraftConfig& draft, const SetupOptions& options);

} // namespace hd44780::client
