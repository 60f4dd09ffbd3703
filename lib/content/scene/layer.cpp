#include "content/scene/layer.h"

#include <algorithm>
#include <utility>

namespace hd44780 {

CellSet cells_of(const Area& area) {
    const CellSet one_row = CellSet().set() >> (most_cells - area.width);
    CellSet cells;
    for (int row = area.row; row < area.row + area.height; ++row)
        cells |= one_row << bit_of({row, area.column});
    return cells;
}

Layer::Entry Layer::entry_for(Field field, const std::vector<Entry>& running) {
    const CellSet cells = cells_of(field.area);
    for (const Entry& entry : running) {
        const bool has_other_playhead = field.playhead && field.playhead != entry.field->playhead;
        if (entry.field->area != field.area || has_other_playhead)
            continue;
        if (entry.field->content == field.content)
            return {entry.field, cells};
        if (continues(entry.field->content, field.content))
            field.playhead = entry.field->playhead;
    }
    return {share(std::move(field)), cells};
}

void Layer::put(Field field) {
    restore(entry_for(std::move(field), entries_));
}

void Layer::replace(std::vector<Field> fields) {
    const std::vector<Entry> running = std::exchange(entries_, {});
    text_bytes_ = 0;
    for (Field& field : fields)
        restore(entry_for(std::move(field), running));
}

void Layer::restore(Entry entry) {
    emptied = false;
    erase(entry.cells);
    text_bytes_ += text_bytes_of(entry.field->content);
    entries_.push_back(std::move(entry));
}

void Layer::erase(const CellSet& cells) {
    for (Entry& entry : entries_) {
        entry.cells &= ~cells;
        if (entry.cells.none())
            text_bytes_ -= text_bytes_of(entry.field->content);
    }
    std::erase_if(entries_, [](const Entry& entry) { return entry.cells.none(); });
}

void Layer::continue_from(const Layer& before) {
    for (Entry& entry : entries_) {
        const bool is_old = std::ranges::count(before.entries_, entry.field, &Entry::field) > 0;
        if (entry.field->playhead && !is_old)
            entry.field =
                entry_for({entry.field->area, entry.field->content}, before.entries_).field;
    }
}

void Layer::refit(const Area& before, const Area& screen) {
    settings.cursor.reset(); // It may be off the screen now, and its holder will set it again.
    if (settings.is_masked) {
        settings.is_masked = false;
        entries_.clear();
    }
    const std::vector<Entry> old_entries = std::exchange(entries_, {});
    text_bytes_ = 0;
    for (const Entry& entry : old_entries) {
        Field field = *entry.field;
        CellSet cells = entry.cells;
        if (std::holds_alternative<Prose>(field.content)) {
            field.area = screen;
            cells |= ~cells_of(before);
        }
        field.area.width = std::min(field.area.width, screen.width - field.area.column);
        field.area.height = std::min(field.area.height, screen.height - field.area.row);
        cells &= cells_of(screen);
        if (cells.any())
            restore({share(std::move(field)), cells});
    }
}

CellSet Layer::coverage() const {
    if (hides_all())
        return CellSet().set();
    CellSet cells;
    for (const Entry& entry : entries_)
        cells |= entry.cells;
    return cells;
}

void Layer::clear(std::optional<int> row) {
    if (row) {
        erase(cells_of({.row = *row, .width = most_columns}));
    } else {
        erase(CellSet().set());
        emptied = true;
    }
}

std::optional<Time> Layer::expiry() const {
    if (settings.ttl <= 0s || (settings.keep && emptied))
        return std::nullopt;
    return written + settings.ttl;
}

} // namespace hd44780
