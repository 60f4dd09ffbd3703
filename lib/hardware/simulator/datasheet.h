#pragma once

#include "base/clock.h"

#include <array>
#include <string_view>

namespace hd44780::sim {

/// What a module's datasheet demands. Kept apart from the driver's own figures, so that a slip in
/// one shows up against the other. Execution times are at 270 kHz.
struct Datasheet {
    std::string_view name;
    Duration cycle, pulse, address_setup, address_hold, data_setup, data_hold, read_delay;
    Duration instruction, data, clear;
};

// clang-format off
constexpr std::array<Datasheet, 6> datasheets{{
    //                      E       E      RS, R/W     data         read   execution
    //                      cycle   high   set-up hold set-up hold  delay  instr. data clear
    {"strictest",           1200ns, 480ns, 60ns, 20ns, 195ns, 10ns, 360ns, 39us, 43us, 1530us},
    {"Displaytech 202G",    1200ns, 140ns,  0ns, 10ns,  40ns, 10ns, 100ns, 39us, 43us, 1530us},
    {"Displaytech 204G",    1200ns, 140ns,  0ns, 10ns,  40ns, 10ns, 100ns, 39us, 43us, 1530us},
    {"20x4 blue STN",        400ns, 150ns, 30ns, 10ns,  40ns, 10ns, 100ns, 39us, 43us, 1530us},
    {"Powertip PC2002AR",   1000ns, 450ns, 60ns, 20ns, 195ns, 10ns, 360ns, 37us, 37us, 1520us},
    {"Displaytech 162H",    1200ns, 480ns,  0ns, 10ns,  80ns, 10ns, 320ns, 39us, 43us, 1530us},
}};
// clang-format on

} // namespace hd44780::sim
