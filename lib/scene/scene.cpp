#include "scene/scene.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/strings.h"

namespace hd44780 {

void Scene::clear(std::optional<int> row) {
    layer_.erase(row ? cells_of({*row, 0, most_columns}) : CellSet().set());
}

void Scene::define_glyph(const std::string& name, const Bitmap& bitmap) {
    if (glyphs_.size() >= limits::glyphs && !glyphs_.contains(name))
        throw Error(ErrorCode::limit, "the limit of {} glyphs is reached; remove one first",
                    limits::glyphs);
    glyphs_[name] = bitmap;
}

void Scene::remove_glyph(const std::string& name) {
    if (glyphs_.erase(name) == 0)
        throw Error(ErrorCode::not_found, "no glyph named {} has been defined", quote(name));
}

void Scene::set_backlight(int percent) {
    controls_.backlight = percent;
    if (percent > 0)
        lit_level_ = percent;
}

void Scene::toggle_backlight() {
    set_backlight(controls_.backlight > 0 ? 0 : lit_level_);
}

void Scene::set_cursor(CursorStyle style, std::optional<Position> position) {
    controls_.cursor = {style, position.value_or(controls_.cursor.position)};
}

} // namespace hd44780
