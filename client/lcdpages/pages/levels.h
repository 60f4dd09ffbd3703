#pragma once

#include "lcdpages/pages/page.h"

namespace hd44780::pages {

/// How full a bar, or each column of a graph, is: from 0 to 1.
struct Levels {
    std::vector<double> fractions; ///< Oldest first. None, if nothing can be drawn.
    /// The value that has no number now, if any. A graph then still has its past.
    std::string lacking_value;
    std::string trouble; ///< Why nothing can be drawn, though every value has a number.
};

/// `columns` is the most that a graph has room for.
Levels levels_of(const Row& row, const Readings& readings, int columns);

} // namespace hd44780::pages
