#pragma once

#include "lcdpages/values/definition.h"
#include "settings/section.h"

namespace hd44780::pages {

/// A warning for each word like {warnig}, {ip} or $ip in the file's texts. None is a mistake for
/// certain, since the daemon may have a glyph of that name, and a text may be meant as it stands.
std::vector<std::string> misspellings_in(const Setting& file, const Definitions& definitions);

} // namespace hd44780::pages
