#pragma once

#include "common/loop_link.h"
#include "lcdpages/pages/drawing.h"

namespace hd44780::pages {

/// Asks the daemon what a page's layout depends on.
/// A reload of the daemon may change any of it, and anybody may define a glyph.
void survey_module(
    client::LoopLink& link,
    const std::function<void(const ModuleInfo& module, const LightAbilities& light)>& done);

} // namespace hd44780::pages
