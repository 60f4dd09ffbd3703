#pragma once

#include "lcdpages/values/shape.h"
#include "lcdpages/values/source.h"

namespace hd44780::pages {

/// What a value is. It has a source, or else it is made from another value.
struct Definition {
    std::optional<Source> source;
    std::string from;
    std::optional<std::string> field; ///< Of `from`, if it is one.
    Shape shape;
    /// The same for two that make the same of the same text.
    std::string fingerprint;
    bool is_own = false;       ///< The file has a section for it.
    bool is_used = false;      ///< By a page, an alert, a key or a menu.
    bool needs_number = false; ///< For a bar, a graph or a threshold.
};

/// By the name that ${} holds. Each `from` is among them, and leads to a source.
using Definitions = std::map<std::string, Definition>;

} // namespace hd44780::pages
