#pragma once

#include "controller/geometry.h"
#include "scene/field.h"

#include <bitset>
#include <memory>
#include <vector>

namespace hd44780 {

/// A set of cells, on the largest screen there is.
using CellSet = std::bitset<most_cells>;

constexpr std::size_t bit_of(Position cell) {
    return static_cast<std::size_t>(cell.row) * most_columns + cell.column;
}

CellSet cells_of(const Area& area);

/// Fields that do not overlap: a new one takes its cells from the others, and a field with no
/// cells left is dropped. So there are never more fields than cells. Copies share their fields.
class Layer {
public:
    struct Entry {
        std::shared_ptr<const Field> field;
        CellSet cells; ///< What is left of the field's area.
    };

    void put(Field field);
    void erase(const CellSet& cells);
    const std::vector<Entry>& entries() const { return entries_; }

private:
    std::vector<Entry> entries_;
};

} // namespace hd44780
