#include "operations/changes.h"

#include "base/strings.h"
#include "base/values.h"

#include <map>

namespace hd44780 {
namespace {

/// A request, read as typed values that fit the screen.
struct Reader {
    const Request& request;
    const Geometry& geometry;

    const std::string& argument(std::size_t index) const { return request.arguments.at(index); }

    int row(std::size_t index) const {
        return parse_integer("row", argument(index), 1, geometry.rows) - 1;
    }

    int column(std::string_view text) const {
        return parse_integer("column", text, 1, geometry.columns) - 1;
    }

    bool is_on(std::string_view option) const {
        return parse_switch(option, request.option(option).value_or("off"));
    }

    Align align() const {
        return static_cast<Align>(parse_choice("align", request.option("align").value_or("left"),
                                               {"left", "center", "right"}));
    }

    /// From the first argument, and the options column and width.
    Area area() const {
        Area area{row(0), column(request.option("column").value_or("1"))};
        area.width = geometry.columns - area.column;
        if (const auto width = request.option("width"))
            area.width = parse_integer("width", *width, 1, area.width);
        return area;
    }
};

Operation write_field(const Reader& in) {
    return [field = Field{in.area(), {text_of(in.request), in.align(), in.is_on("literal")}}](
               Scene& scene, Time) { scene.put(field); };
}

Operation clear(const Reader& in) {
    const auto row = in.request.arguments.empty() ? std::nullopt : std::optional(in.row(0));
    return [row](Scene& scene, Time) { scene.clear(row); };
}

Operation define_glyph(const Reader& in) {
    const auto& words = in.request.arguments;
    return [name = parse_glyph_name(words[0]),
            bitmap = parse_bitmap({words.begin() + 1, words.end()})](Scene& scene, Time) {
        scene.define_glyph(name, bitmap);
    };
}

Operation remove_glyph(const Reader& in) {
    return
        [name = parse_glyph_name(in.argument(0))](Scene& scene, Time) { scene.remove_glyph(name); };
}

std::optional<int> parse_backlight(std::string_view word) {
    if (word == "toggle")
        return std::nullopt;
    if (word == "on" || word == "off")
        return word == "on" ? 100 : 0;
    try {
        return parse_integer("backlight",
                             word.substr(0, word.size() - (word.ends_with('%') ? 1 : 0)), 0, 100);
    } catch (const Error&) {
        throw Error(ErrorCode::invalid,
                    "backlight must be on, off, toggle or a whole percentage from 0 to 100, not {}",
                    quote(word));
    }
}

Operation set_backlight(const Reader& in) {
    return [percent = parse_backlight(lowercase(in.argument(0))),
            ttl = parse_duration("ttl", in.request.option("ttl").value_or("0"))](Scene& scene,
                                                                                 Time now) {
        scene.set_backlight(percent, ttl > 0s ? std::optional(now + ttl) : std::nullopt);
    };
}

Operation set_cursor(const Reader& in) {
    const auto style =
        static_cast<CursorStyle>(parse_choice("cursor", in.argument(0), {"off", "line", "block"}));
    std::optional<Position> position;
    if (in.request.arguments.size() == 2)
        throw Error(ErrorCode::syntax, "cursor takes both ROW and COLUMN, or neither");
    if (in.request.arguments.size() == 3)
        position = Position{in.row(1), in.column(in.argument(2))};
    return [style, position](Scene& scene, Time) { scene.set_cursor(style, position); };
}

Operation set_display(const Reader& in) {
    return [on = parse_switch("display", in.argument(0))](Scene& scene, Time) {
        scene.set_display(on);
    };
}

} // namespace

Operation prepare_change(const Request& request, const Geometry& geometry) {
    static const std::map<std::string_view, Operation (*)(const Reader&)> preparers{
        {"write", write_field},       {"clear", clear},
        {"glyph", define_glyph},      {"remove-glyph", remove_glyph},
        {"backlight", set_backlight}, {"cursor", set_cursor},
        {"display", set_display},
    };
    return preparers.at(request.verb->name)({request, geometry});
}

} // namespace hd44780
