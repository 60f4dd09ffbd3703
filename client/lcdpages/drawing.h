#pragma once

#include "content/text/typeface.h"
#include "lcdpages/pages_file.h"
#include "protocol/request.h"
#include "screen/geometry.h"

namespace hd44780::pages {

/// What must be known of the daemon's module to lay out a page.
struct Glass {
    Geometry geometry;
    std::string rom = "A00";
    Glyphs glyphs; ///< Only their names matter.
};

struct Drawing {
    std::vector<Request> requests; ///< They set every cell of the page's rows.
    Duration reading_time{};       ///< Until its scrollers have shown all of their text.
};

/// The same rows, on pages that are no higher than the module.
std::vector<Page> fit(const std::vector<Page>& pages, int rows);

Drawing draw(const Page& page, const Values& values, const Glass& glass);

} // namespace hd44780::pages
