#pragma once

#include "lcdpages/arguments.h"
#include "lcdpages/pages_file.h"

namespace hd44780::pages {

/// Shows `file` until SIGTERM or SIGINT, and reads it again from `location` at each SIGHUP. Call it
/// before any thread starts.
void run_service(PagesFile file, const FileLocation& location, const Arguments& arguments);

} // namespace hd44780::pages
