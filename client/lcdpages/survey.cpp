#include "lcdpages/survey.h"

#include "common/status.h"

namespace hd44780::pages {

void survey_module(
    client::LoopLink& link,
    const std::function<void(const ModuleInfo& module, const LightAbilities& light)>& done) {
    link.ask("status", [&link, done](const nlohmann::json& status) {
        const Names keys = status.value("keys", Names{});
        const ModuleInfo module{.geometry = {status.at("columns"), status.at("rows")},
                                .rom = status.at("rom"),
                                .language = language_named(status.value("language", "")),
                                .has_escape_key = keys.empty() || keys.contains("escape")};
        const LightAbilities abilities = client::light_abilities_in(status);
        if (status.at("glyphs") == 0) {
            done(module, abilities);
            return;
        }
        link.ask("glyphs", [module, abilities, done](const nlohmann::json& listing) {
            ModuleInfo with_glyphs = module;
            for (const nlohmann::json& glyph : listing.at("glyphs")) {
                if (glyph.at("builtin") == false)
                    with_glyphs.glyphs[glyph.at("name")] = glyph.at("dots");
            }
            done(with_glyphs, abilities);
        });
    });
}

} // namespace hd44780::pages
