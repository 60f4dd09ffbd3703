#include "content/scene/overlay.h"

#include "base/utf8.h"

namespace hd44780 {
namespace {

/// The bar gets what the text leaves, if that is enough to read it by.
void share_one_row(Layer& layer, const Prose& prose, const Bar& bar, int columns) {
    constexpr int shortest_bar = 4;
    const int bar_column = static_cast<int>(decode_utf8(prose.text).size()) + 1;
    const bool has_room = columns - bar_column >= shortest_bar;
    layer.put({{0, 0, has_room ? bar_column : columns},
               Text{.text = prose.text, .literal = prose.literal, .scroll = Scroll::loop}});
    if (has_room)
        layer.put({{0, bar_column, columns - bar_column}, bar});
}

} // namespace

Layer make_overlay(const Prose& prose, std::optional<Bar> bar, const Geometry& geometry, Time now) {
    Layer layer{std::string(overlay_layer)};
    layer.settings = {
        .priority = 1'500'000, .opaque = true, .ttl = prose.within, .holder = the_daemon};
    layer.written = now;
    if (!bar) {
        layer.put({{0, 0, geometry.columns, geometry.rows}, prose});
    } else if (geometry.rows == 1) {
        share_one_row(layer, prose, *bar, geometry.columns);
    } else {
        layer.put({{0, 0, geometry.columns, geometry.rows - 1}, prose});
        layer.put({{geometry.rows - 1, 0, geometry.columns}, *bar});
    }
    return layer;
}

} // namespace hd44780
