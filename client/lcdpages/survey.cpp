#include "lcdpages/survey.h"

#include "lcdpages/pages/pager.h"

#include <nlohmann/json.hpp>

namespace hd44780::pages {

void Survey::refresh(Time now) {
    if (now + timer_slack < next_refresh_)
        return;
    next_refresh_ = now + 10s;
    link_.ask("status", [this](const nlohmann::json& status) { take_status(status); });
}

void Survey::take_status(const nlohmann::json& status) {
    const Geometry geometry{status.at("columns"), status.at("rows")};
    module_.rom = status.at("rom");
    module_.language = language_named(status.value("language", ""));
    if (!knows_size_ || geometry != module_.geometry) {
        knows_size_ = true;
        module_.geometry = geometry;
        callbacks_.resized(geometry);
    }
    module_.glyphs.clear();
    if (status.at("glyphs") == 0 || !callbacks_.needs_glyphs())
        return;
    link_.ask("glyphs", [this](const nlohmann::json& listing) {
        for (const nlohmann::json& glyph : listing.at("glyphs"))
            module_.glyphs[glyph.at("name")] = {};
    });
}

} // namespace hd44780::pages
