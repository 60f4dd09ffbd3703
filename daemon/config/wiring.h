#pragma once

#include "config/common_keys.h"
#include "config/config.h"
#include "settings/section.h"

namespace hd44780 {

/// Reads the section that says how the module is connected; null if there is none. The geometry is
/// known.
std::shared_ptr<const Transport> read_transport(const Section& sections, TransportKinds transports,
                                                ControllerSettings& controller, LineReader& lines);

/// Reads [backlight], [keys] and [input]. The transport and the controller are known.
void read_light_and_keys(const Section& sections, LineReader& lines, Config& config);

} // namespace hd44780
