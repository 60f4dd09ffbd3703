#include "display/operations/reader.h"

#include "base/strings.h"
#include "base/values.h"

namespace hd44780 {

int Reader::row_argument(std::size_t index) const {
    return parse_integer("row", argument(index), 1, geometry.rows) - 1;
}

int Reader::column_argument(std::size_t index) const {
    return parse_integer("column", argument(index), 1, geometry.columns) - 1;
}

std::string Reader::layer() const {
    return parse_layer_name(request.option("layer").value_or(main_layer));
}

Align Reader::align() const {
    const std::string word = lowercase(request.option("align").value_or(""));
    if (word == "centre" || word == "middle")
        return Align::center;
    return request.choice_as<Align>("align").value_or(Align::left);
}

std::optional<Colour> Reader::colour() const {
    const auto text = request.colour();
    if (!text)
        return std::nullopt;
    return Colour::parse(*text);
}

Area Reader::area(int least_height) const {
    Area area;
    area.row = row_argument(0);
    area.column = request.integer("column", 1, geometry.columns).value_or(1) - 1;
    const int across = geometry.columns - area.column;
    const int down = geometry.rows - area.row;
    if (down < least_height)
        throw Error(ErrorCode::invalid,
                    "{} needs {} rows, but from row {} down the screen has only {}",
                    request.verb->name, least_height, area.row + 1, down);
    area.width = request.integer("width", 1, across).value_or(across);
    area.height = request.integer("height", least_height, down).value_or(least_height);
    return area;
}

std::string_view without_percent_sign(std::string_view word) {
    if (word.ends_with('%'))
        word.remove_suffix(1);
    return word;
}

} // namespace hd44780
