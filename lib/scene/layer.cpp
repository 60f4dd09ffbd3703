#include "scene/layer.h"

namespace hd44780 {

CellSet cells_of(const Area& area) {
    const CellSet one_row = CellSet().set() >> (most_cells - area.width);
    CellSet cells;
    for (int row = area.row; row < area.row + area.height; ++row)
        cells |= one_row << bit_of({row, area.column});
    return cells;
}

void Layer::put(Field field) {
    const CellSet cells = cells_of(field.area);
    erase(cells);
    entries_.push_back({std::make_shared<const Field>(std::move(field)), cells});
}

void Layer::erase(const CellSet& cells) {
    for (Entry& entry : entries_)
        entry.cells &= ~cells;
    std::erase_if(entries_, [](const Entry& entry) { return entry.cells.none(); });
}

} // namespace hd44780
