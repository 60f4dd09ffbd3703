#pragma once

#include "base/clock.h"

#include <array>
#include <string_view>

namespace hd44780 {

/// The waveform of one strobe. Each figure is a minimum.
struct BusTiming {
    std::string_view name;
    Duration enable_cycle; ///< From one rise of E to the next.
    Duration enable_high;  ///< A read is sampled at its end.
    Duration setup;        ///< From a move of RS or R/W to the rise of E.
    Duration hold;         ///< From the fall of E to a move of any other line.
    /// Data obeys `setup` too. Otherwise it may move as E rises, which saves a call.
    bool data_first;

    bool operator==(const BusTiming&) const = default;
};

namespace timing {

/// For the usual wiring: 3.3 V into a 5 V module or through a level shifter, with slow edges.
constexpr BusTiming safe{
    .name = "safe",
    .enable_cycle = 3us,
    .enable_high = 2us,
    .setup = 500ns,
    .hold = 500ns,
    .data_first = true,
};
/// The strictest of the supported modules' datasheets, which assume edges of 25 ns. The pulse also
/// covers their data set-up (195 ns) and their delay of a read (360 ns).
constexpr BusTiming datasheet{
    .name = "datasheet",
    .enable_cycle = 1200ns,
    .enable_high = 480ns,
    .setup = 60ns,
    .hold = 20ns,
    .data_first = false,
};
/// For long cables.
constexpr BusTiming slow{
    .name = "slow",
    .enable_cycle = 100us,
    .enable_high = 50us,
    .setup = 25us,
    .hold = 25us,
    .data_first = true,
};

inline constexpr std::array all{safe, datasheet, slow};

} // namespace timing
} // namespace hd44780
