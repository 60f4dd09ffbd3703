#pragma once

#include "config/common_keys.h"
#include "config/config.h"
#include "settings/section.h"

namespace hd44780 {

/// Reads the sections that say how module, backlight and keys are connected. The geometry is known.
void read_wiring(const Setting& file, const Section& sections, TransportKinds transports,
                 LineReader& lines, Config& config);

} // namespace hd44780
