#pragma once

#include "common/screen.h"
#include "common/target.h"
#include "lcdpages/pages/drawing.h"
#include "lcdpages/pages_file.h"

namespace hd44780::pages {

struct PreviewOptions {
    std::optional<Geometry> size;
    std::string png; ///< Empty for the terminal.
    std::optional<Duration> stream_patience;
};

/// What a daemon would show of these fields. A scroller is at its start.
client::Screen render_fields(const std::vector<Field>& fields, const ModuleInfo& module);

/// --preview: draws each page, each alert and the first screen of each menu, with the readings of
/// now. If a daemon runs, its module is the model.
void preview_pages(const PagesFile& file, const client::Target& target,
                   const PreviewOptions& options);

} // namespace hd44780::pages
