#pragma once

#include "config/config.h"
#include "hardware/backlight/backlight.h"

/// Backlights in sysfs. Their files take no ACL, so giving them to the daemon's user would take
/// them from an owner or a group. The service asks a helper instead, which systemd starts as root
/// with no capabilities. The helper is told only an instance and percentages: which light that is,
/// it reads from the configuration itself.
namespace hd44780 {

/// The PWM channel, LED or backlight device of `wiring`, or null. It goes through the helper if
/// `wiring` has one.
std::unique_ptr<Backlight> sysfs_backlight(const BacklightWiring& wiring, Clock& clock);

/// The helper: serves one daemon on a connected socket, until it hangs up.
void serve_backlight(int socket);

} // namespace hd44780
