#pragma once

#include "scene/layer.h"
#include "text/glyphs.h"

namespace hd44780 {

/// The description of the screen that clients change. Each change is whole, or throws and changes
/// nothing.
class Scene {
public:
    explicit Scene(const Geometry& geometry) : geometry_(geometry) {}

    void put(Field field) { layer_.put(std::move(field)); }
    /// Empties one row, or all.
    void clear(std::optional<int> row);
    void define_glyph(const std::string& name, const Bitmap& bitmap);
    void remove_glyph(const std::string& name);
    void set_backlight(int percent);
    /// To off, or back to the last level that was not off.
    void toggle_backlight();
    void set_cursor(CursorStyle style, std::optional<Position> position);
    void set_display(bool on) { controls_.display = on; }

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
};

} // namespace hd44780
