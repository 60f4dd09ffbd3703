#pragma once

#include <string>
#include <string_view>

/// What lcdpages knows of the sandbox in lcdpages.service, which sets $LCDPAGES_SANDBOX.
namespace hd44780::pages {

/// One sentence that tells what forbade something, and the way out. `errors` is a command's error
/// output, or why a file could not be read. Empty outside the service, and if `errors` tells of no
/// refusal. It never quotes `errors`, which may hold a secret.
std::string sandbox_advice(std::string_view errors);

/// The service starts with CAP_NET_RAW, for ping. This gives it up if ping works without it. Call
/// it before any thread starts.
void drop_needless_capability();

} // namespace hd44780::pages
