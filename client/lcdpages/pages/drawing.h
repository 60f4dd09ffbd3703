#pragma once

#include "content/text/language.h"
#include "content/text/typeface.h"
#include "lcdpages/pages/page.h"
#include "protocol/request.h"
#include "screen/geometry.h"

namespace hd44780::pages {

/// What must be known of the daemon's module to lay out a page.
struct ModuleInfo {
    Geometry geometry;
    std::string rom = "A00";
    Glyphs glyphs; ///< Only their names matter.
    Language language{};
};

struct Drawing {
    std::vector<Request> requests; ///< They set every cell of the page's rows.
    Duration scroll_time{};        ///< Until its scrollers have shown all of their text.
};

/// The page must fit the module: see fit().
Drawing draw(const Page& page, const Readings& readings, const ModuleInfo& module);

} // namespace hd44780::pages
