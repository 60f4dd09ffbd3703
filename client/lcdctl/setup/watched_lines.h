#pragma once

#include "config/config.h"

namespace hd44780::client {

/// Asks which GPIO lines may be watched for keys. None of them is in use, by `hardware` or anything
/// else. Empty if the user gives up.
std::vector<LineId> ask_for_lines_to_watch(const GpioChips& chips, const HardwareConfig& hardware);

/// Where they are. Throws for one that is unknown, given twice or in use.
std::vector<FoundLine> locate_beside(const GpioChips& chips, const HardwareConfig& hardware,
                                     const std::vector<LineId>& lines);

} // namespace hd44780::client
