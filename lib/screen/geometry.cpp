#include "screen/geometry.h"

#include "base/error.h"
#include "base/strings.h"
#include "base/values.h"

#include <array>

namespace hd44780 {
namespace {

Location location_in_line(int controller, int line, int offset) {
    constexpr int second_line_address = 0x40;
    return {controller, static_cast<std::uint8_t>(line * second_line_address + offset)};
}

} // namespace

Geometry Geometry::parse(std::string_view size) {
    const std::string text = lowercase(size);
    const std::string_view times = text.find('x') != text.npos ? "x" : "×";
    const std::size_t at = text.find(times);
    if (at == text.npos)
        throw Error(ErrorCode::invalid, "size must be COLUMNSxROWS, such as 20x4, not {}",
                    quote(size));
    constexpr int fewest_columns = 8;
    constexpr std::array row_counts{1, 2, 4};
    const std::string_view columns = trim(size.substr(0, at));
    const std::string_view rows = trim(size.substr(at + times.size()));
    Geometry geometry;
    geometry.columns = parse_integer("the columns, which come first in a size,", columns,
                                     fewest_columns, most_columns);
    geometry.rows = row_counts.at(parse_choice("the rows of a size", rows, {"1", "2", "4"}));
    geometry.split = geometry.columns == 16 && geometry.rows == 1;
    return geometry;
}

std::optional<int> Geometry::slot_of_code(int code) const {
    // Codes 8 to 15 show the same slots as 0 to 7.
    if (code < 0 || code >= 16)
        return std::nullopt;
    if (tall_font)
        return code % 8 / 2;
    return code % 8;
}

Location Geometry::locate(Position cell) const {
    if (split) {
        const int half = columns / 2;
        return location_in_line(0, cell.column / half, cell.column % half);
    }
    if (controllers() == 2)
        return location_in_line(cell.row / 2, cell.row % 2, cell.column);
    // The third and fourth rows continue the first and second.
    return location_in_line(0, cell.row % 2, cell.row / 2 * columns + cell.column);
}

} // namespace hd44780
