#pragma once

#include "content/text/language.h"
#include "content/text/typeface.h"
#include "lcdpages/pages/page.h"
#include "screen/geometry.h"

namespace hd44780::pages {

/// What must be known of the daemon's module to lay out a page.
struct ModuleInfo {
    Geometry geometry;
    std::string rom = "A00";
    Glyphs glyphs;
    Language language{};
    bool has_escape_key = true; ///< Without one, a menu ends with a row that goes back.
};

struct DrawnRow {
    Area area;
    std::vector<Field> fields; ///< They set every cell of the area.
    bool is_cut = false;       ///< Some of its text does not fit, and does not scroll.
    std::string trouble;       ///< Why it shows a placeholder, if no value's failure says so.
};

struct PageDrawing {
    std::vector<DrawnRow> rows;
    Duration scroll_time{}; ///< Until its scrollers have shown all of their text.
};

/// The page must fit the module: see fit().
PageDrawing draw_page(const Page& page, const Readings& readings, const ModuleInfo& module);

} // namespace hd44780::pages
