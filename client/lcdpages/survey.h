#pragma once

#include "common/loop_link.h"
#include "lcdpages/pages/drawing.h"

namespace hd44780::pages {

/// Keeps a ModuleInfo up to date. A reload of the daemon may change the size, and anybody may
/// define a glyph.
class Survey {
public:
    struct Callbacks {
        /// Also called for the first size that is known.
        std::function<void(const Geometry& geometry)> resized;
        /// Whether it is worth asking for the names of glyphs.
        std::function<bool()> needs_glyphs;
    };

    Survey(client::LoopLink& link, Callbacks callbacks)
        : link_(link), callbacks_(std::move(callbacks)) {}

    /// Asks the daemon, unless it has lately.
    void refresh(Time now);
    /// Good once the first refresh() has been answered.
    const ModuleInfo& module() const { return module_; }

private:
    void take_status(const nlohmann::json& status);

    client::LoopLink& link_;
    Callbacks callbacks_;
    ModuleInfo module_;
    bool knows_size_ = false;
    Time next_refresh_;
};

} // namespace hd44780::pages
