#pragma once

#include "content/scene/layer_stack.h"
#include "protocol/request.h"

namespace hd44780 {

/// A request, read as values that fit the screen. Rows and columns come back counted from 0. Each
/// member throws ErrorCode::invalid for a bad value.
struct Reader {
    const Request& request;
    const Geometry& geometry;
    Holder holder;

    const std::string& argument(std::size_t index) const { return request.arguments.at(index); }
    int row_argument(std::size_t index) const;
    int column_argument(std::size_t index) const;

    // The options of these names, or their defaults.
    std::string layer() const;
    Align align() const;
    std::optional<Colour> colour() const;

    /// From the first argument, and the options column, width and height.
    Area area(int least_height = 1) const;
};

std::string_view without_percent_sign(std::string_view word);

} // namespace hd44780
