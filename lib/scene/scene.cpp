#include "scene/scene.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/strings.h"

namespace hd44780 {

void Scene::put(Field field) {
    if (greeting_)
        clear(std::nullopt);
    layer_.put(std::move(field));
}

void Scene::greet(std::string_view text) {
    clear(std::nullopt);
    const auto lines = split(text, '\n');
    for (int row = 0; row < geometry_.rows && row < std::ssize(lines); ++row)
        put({{row, 0, geometry_.columns}, {std::string(lines[row])}});
    greeting_ = true;
}

void Scene::clear(std::optional<int> row) {
    if (greeting_)
        row.reset();
    greeting_ = false;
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

void Scene::set_backlight(std::optional<int> percent, std::optional<Time> until) {
    controls_.backlight = percent.value_or(controls_.backlight > 0 ? 0 : lit_level_);
    if (controls_.backlight > 0)
        lit_level_ = controls_.backlight;
    backlight_until_ = until;
}

void Scene::advance(Time now) {
    if (backlight_until_ && *backlight_until_ <= now)
        set_backlight(std::nullopt);
}

void Scene::set_cursor(CursorStyle style, std::optional<Position> position) {
    controls_.cursor = {style, position.value_or(controls_.cursor.position)};
}

} // namespace hd44780
