#pragma once

#include "config/config.h"

namespace hd44780 {

/// What is valid in a configuration, but unlikely to be meant on this computer. It moves no pin.
std::vector<std::string> warnings_about(const HardwareConfig& config);

} // namespace hd44780
