#pragma once

#include "base/clock.h"
#include "scene/layer.h"
#include "text/glyphs.h"

namespace hd44780 {

/// The description of the screen that clients change. Each change is whole, or throws and changes
/// nothing.
class Scene {
public:
    explicit Scene(const Geometry& geometry) : geometry_(geometry) {}

    void put(Field field);
    /// Shows lines of text until the first put() or clear().
    void greet(std::string_view text);
    /// Empties one row, or all.
    void clear(std::optional<int> row);
    void define_glyph(const std::string& name, const Bitmap& bitmap);
    void remove_glyph(const std::string& name);
    /// With no percentage it toggles: to off, or back to the last level that was not off. At
    /// `until` it toggles by itself.
    void set_backlight(std::optional<int> percent, std::optional<Time> until = {});
    void set_cursor(CursorStyle style, std::optional<Position> position);
    void set_display(bool on) { controls_.display = on; }

    /// Does whatever has fallen due.
    void advance(Time now);
    /// When advance() next has something to do.
    std::optional<Time> deadline() const { return backlight_until_; }

    const Geometry& geometry() const { return geometry_; }
    const Layer& layer() const { return layer_; }
    const Glyphs& glyphs() const { return glyphs_; }
    const Controls& controls() const { return controls_; }

private:
    Geometry geometry_;
    Layer layer_;
    Glyphs glyphs_;
    Controls controls_;
    int lit_level_ = 100;
    std::optional<Time> backlight_until_;
    bool greeting_ = false;
};

} // namespace hd44780
