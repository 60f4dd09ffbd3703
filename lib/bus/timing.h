#pragma once

#include "base/clock.h"

/// Bus timing: for each figure, the strictest among the supported modules' datasheets. All of it
/// costs about a microsecond a strobe, so there is no setting for faster modules.
namespace hd44780::timing {

constexpr Duration enable_cycle = 1200ns; ///< From one rise of E to the next.
constexpr Duration enable_high = 480ns;
constexpr Duration address_setup = 60ns; ///< RS and R/W, before E rises.
constexpr Duration address_hold = 20ns;  ///< RS and R/W, after E falls.
constexpr Duration data_setup = 195ns;   ///< Before E falls.
constexpr Duration data_hold = 10ns;     ///< After E falls.
constexpr Duration read_delay = 360ns;   ///< From the rise of E until the module's data is valid.

} // namespace hd44780::timing
