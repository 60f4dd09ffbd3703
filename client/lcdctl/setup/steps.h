#pragma once

#include "lcdctl/setup/plan.h"

/// The steps of lcdctl setup. Each fills in its part of a plan.
namespace hd44780::client {

/// What the command line said.
struct Told {
    std::optional<int> bus;
    std::optional<int> address;
    const I2cBoard* board = nullptr;
    bool size = false;
    bool controller = false;
    bool yes = false; ///< Ask nothing.
};

// find_i2c.cpp
/// It writes only to an address that the user has named or confirmed. `yes` confirms a lone find.
void find_on_i2c(Plan& plan, const Told& told);
// find_gpio.cpp
void ask_for_gpio_wiring(Plan& plan);
void ask_for_second_enable(Plan& plan);
// from_lcdd.cpp
/// Returns what it could not carry over, a sentence each.
std::vector<std::string> convert_lcdd(const std::string& path, Plan& plan);
// trial.cpp
/// Shows a test pattern, and mends the plan until the user sees that right.
void try_out(Plan& plan, const Told& told);
/// Throws what the daemon finds wrong with it.
void check_plan(const Plan& plan);

} // namespace hd44780::client
