#include "content/scene/overlay.h"

#include "base/limits.h"
#include "base/strings.h"
#include "content/text/unicode.h"

namespace hd44780 {
namespace {

/// Each {name} counts as one cell. A text that turns out to be wider scrolls.
int likely_width(const Prose& prose) {
    const std::u32string text = visible_characters(prose.text);
    int width = 0;
    for (std::u32string_view rest = text; !rest.empty(); rest.remove_prefix(1)) {
        ++width;
        if (prose.literal || !rest.starts_with(U'{'))
            continue;
        const std::size_t end = rest.substr(0, limits::name_bytes + 2).find(U'}');
        if (end != rest.npos && is_plain_name(encode_utf8(rest.substr(1, end - 1))))
            rest.remove_prefix(end);
    }
    return width;
}

/// The bar gets what the text leaves, if that is enough to read it by.
void share_one_row(Layer& layer, const Prose& prose, const Bar& bar, int columns) {
    constexpr int shortest_bar = 4;
    const int bar_column = likely_width(prose) + 1;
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
