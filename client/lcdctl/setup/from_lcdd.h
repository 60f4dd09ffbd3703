#pragma once

#include "lcdctl/setup/lcdd_i2c.h"

namespace hd44780::client {

struct LcddConversion {
    std::vector<std::string> notes; ///< What could not be carried over, a sentence each.
    bool has_size = false;
    std::optional<LcddI2c> i2c; ///< If there is this, the draft has no wiring yet.
};

/// It touches no hardware.
LcddConversion convert_lcdd(const std::string& path, DraftConfig& draft);

} // namespace hd44780::client
