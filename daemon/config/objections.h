#pragma once

#include "config/common_keys.h"
#include "config/config.h"

namespace hd44780 {

/// What the file alone shows to be wrong with a configuration that could be read. `lines` has read
/// all of its lines.
std::vector<Objection> find_objections(const Setting& file, const LineReader& lines,
                                       const Config& config);

} // namespace hd44780
