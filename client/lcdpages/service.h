#pragma once

#include "common/target.h"
#include "lcdpages/pages_file.h"

namespace hd44780::pages {

/// Shows `file` until SIGTERM or SIGINT, and reads it again from `location` at each SIGHUP. Call it
/// before any thread starts.
void run_service(PagesFile file, const FileLocation& location, const client::Target& target);

} // namespace hd44780::pages
