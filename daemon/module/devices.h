#pragma once

#include "config/config.h"

namespace hd44780 {

/// The device files that a configuration needs. If its lines cannot be found, that is every GPIO
/// chip, which the daemon needs in order to say why not.
std::vector<std::string> devices_of(const HardwareConfig& config);

} // namespace hd44780
