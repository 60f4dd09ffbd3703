#pragma once

#include "content/scene/field.h"
#include "content/scene/holder.h"
#include "screen/image.h"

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

constexpr std::string_view main_layer = "main";

struct LayerSettings {
    int priority = 0;
    bool opaque = false;
    Duration ttl{};    ///< From the last write. Zero for ever.
    Duration rotate{}; ///< If not zero the layer is a page, and this is its turn.
    Holder holder = nobody;
    bool keep = false; ///< When its ttl ends, it is only emptied.
    // The light while it shows.
    std::optional<int> backlight;
    std::optional<Colour> colour;
    bool sealed = false; ///< A front end draws it, and clearing everything leaves it alone.
    // While the layer is visible, these stand in for the scene's own. Only for held layers, since
    // they are not saved.
    std::optional<bool> lit;
    std::optional<Cursor> cursor;
    bool shows_while_off = false;
    bool is_masked = false;  ///< Only the glass may show the cell at its cursor.
    bool is_closing = false; ///< A menu that is over, and waits a moment for a next one.
    bool operator==(const LayerSettings&) const = default;
};

/// Fields that do not overlap: a new one takes its cells from the others, and a field with no
/// cells left is dropped. So there are never more fields than cells. Copies share their fields.
class Layer {
public:
    struct Entry {
        std::shared_ptr<const Field> field;
        CellSet cells; ///< What is left of the field's area.
    };

    explicit Layer(std::string its_name) : name(std::move(its_name)) {}

    /// Nearly the same content in the same place keeps its animation running.
    void put(Field field);
    /// Like erasing everything and putting each, but animations keep running.
    void replace(std::vector<Field> fields);
    /// One row, or all.
    void clear(std::optional<int> row);
    /// For a field that others had partly covered when it was saved.
    void restore(Entry entry);

    /// Gives each new field the animation of the one in `before` that it continues, if any.
    void continue_from(const Layer& before);

    /// Cuts its fields to another size of screen. Prose, which fills a screen, is wrapped anew.
    void refit(const Area& before, const Area& screen);

    const std::vector<Entry>& entries() const { return entries_; }
    std::size_t text_bytes() const { return text_bytes_; }
    bool hides_all() const { return settings.opaque && !emptied; }
    /// An empty page takes no turn.
    bool takes_turns() const { return settings.rotate > 0s && !entries_.empty(); }
    /// The cells that it may hide.
    CellSet coverage() const;
    std::optional<Time> expiry() const;

    std::string name;
    LayerSettings settings;
    Time written;
    /// Cleared whole, and neither written nor configured since. Until then it is not opaque.
    bool emptied = false;

private:
    void erase(const CellSet& cells);
    static Entry entry_for(Field field, const std::vector<Entry>& running);

    std::vector<Entry> entries_;
    std::size_t text_bytes_ = 0;
};

} // namespace hd44780
