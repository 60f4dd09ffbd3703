#include "scene/compose.h"

#include "text/shaper.h"

namespace hd44780 {

Frame compose(const Scene& scene) {
    Frame frame{std::vector<Cell>(scene.geometry().cells()), scene.controls()};
    for (const Layer::Entry& entry : scene.layer().entries()) {
        const auto& [area, content] = *entry.field;
        const std::vector<Cell> cells = shape(content.text, scene.glyphs(), content.literal);
        const int length = std::min(area.width, static_cast<int>(cells.size()));
        const int indent = (area.width - length) * static_cast<int>(content.align) / 2;
        for (int i = 0; i < length; ++i) {
            const Position position{area.row, area.column + indent + i};
            if (entry.cells[bit_of(position)])
                frame.cells[scene.geometry().index(position)] = cells[i];
        }
    }
    return frame;
}

} // namespace hd44780
