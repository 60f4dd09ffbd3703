#pragma once

#include "base/strings.h"
#include "base/values.h"
#include "content/scene/layer_stack.h"
#include "protocol/request.h"

namespace hd44780 {

/// A request, read as typed values that fit the screen.
struct Reader {
    const Request& request;
    const Geometry& geometry;
    Holder holder;

    const std::string& argument(std::size_t index) const { return request.arguments.at(index); }

    std::string_view option(std::string_view name, std::string_view otherwise) const {
        return request.option(name).value_or(otherwise);
    }

    /// An option as `parse` reads it, if it is given.
    template <typename Parse, typename... Bounds>
    auto given(std::string_view name, Parse parse, Bounds... bounds) const {
        const auto text = request.option(name);
        return text ? std::optional(parse(name, *text, bounds...)) : std::nullopt;
    }

    bool is_on(std::string_view name) const { return given(name, parse_switch).value_or(false); }
    std::string layer() const { return parse_layer_name(option("layer", main_layer)); }

    int row(std::size_t index) const {
        return parse_integer("row", argument(index), 1, geometry.rows) - 1;
    }

    int column(std::string_view text) const {
        return parse_integer("column", text, 1, geometry.columns) - 1;
    }

    Align align() const {
        const std::string word = lowercase(option("align", "left"));
        if (word == "centre" || word == "middle")
            return Align::center;
        return static_cast<Align>(
            parse_choice("align", option("align", "left"), {"left", "center", "right"}));
    }

    std::optional<Colour> colour() const {
        const auto text = request.option(request.option("color") ? "color" : "colour");
        return text ? std::optional(Colour::parse(*text)) : std::nullopt;
    }

    /// From the first argument, and the options column, width and height.
    Area area(int least_height = 1) const {
        Area area{row(0), column(option("column", "1"))};
        const int across = geometry.columns - area.column;
        const int down = geometry.rows - area.row;
        if (down < least_height)
            throw Error(ErrorCode::invalid, "{} needs {} rows, and from row {} there is only {}",
                        request.verb->name, least_height, area.row + 1, down);
        area.width = given("width", parse_integer, 1, across).value_or(across);
        area.height = given("height", parse_integer, least_height, down).value_or(least_height);
        return area;
    }
};

} // namespace hd44780
