#include "screen/geometry.h"

#include "base/error.h"
#include "base/strings.h"
#include "base/values.h"

namespace hd44780 {

Geometry Geometry::parse(std::string_view size) {
    const std::string text = lowercase(size);
    const std::string_view times = text.find('x') != text.npos ? "x" : "×";
    const std::size_t at = text.find(times);
    if (at == text.npos)
        throw Error(ErrorCode::invalid, "size must be COLUMNSxROWS, such as 20x4, not {}",
                    quote(size));
    Geometry geometry;
    geometry.columns = parse_integer("the columns, which come first in a size,",
                                     trim(size.substr(0, at)), 8, most_columns);
    geometry.rows = 1 << parse_choice("the rows of a size", trim(size.substr(at + times.size())),
                                      {"1", "2", "4"});
    geometry.split = geometry.columns == 16 && geometry.rows == 1;
    return geometry;
}

std::optional<int> Geometry::slot_of_code(int code) const {
    if (code < 0 || code >= 16)
        return std::nullopt;
    return tall_font ? code % 8 / 2 : code % 8;
}

Location Geometry::locate(Position cell) const {
    constexpr int second_line = 0x40;
    const auto at = [](int controller, int line, int offset) {
        return Location{controller, static_cast<std::uint8_t>(line * second_line + offset)};
    };
    if (split)
        return at(0, cell.column / (columns / 2), cell.column % (columns / 2));
    if (controllers() == 2)
        return at(cell.row / 2, cell.row % 2, cell.column);
    return at(0, cell.row % 2, cell.row / 2 * columns + cell.column);
}

} // namespace hd44780
