#pragma once

#include "config/config.h"

namespace hd44780 {

/// What is valid in a configuration, but unlikely to be meant on this computer. It moves no pin.
std::vector<std::string> warnings_about(const Config& config);

/// The end of a sentence such as "to drive a real module, ...".
std::string how_to_stop_simulating(const Config& config);

/// If this computer has the GPIO chip, but not the lines. The file may be meant for another.
std::optional<std::string> warn_of_absent_lines(const HardwareConfig& config);

/// If the module's numbers make sense both as BCM numbers and as header positions. Then only a
/// blank screen shows that the second was meant.
std::optional<std::string> hint_at_header_positions(const HardwareConfig& config);

/// If a key is on a GPIO chip that may ignore the request for a pull-up.
std::optional<std::string> hint_at_pull_ups(const HardwareConfig& config);

} // namespace hd44780
