#include "content/menu/view.h"

#include "base/utf8.h"

#include <algorithm>
#include <array>

namespace hd44780::menu {
namespace {

constexpr int fewest_columns_for_hints = 16;
constexpr int shortest_slider_bar = 4;

int length_of(const std::string& text) {
    return static_cast<int>(decode_utf8(text).size());
}

/// What a list shows at the right of a row.
std::string summary_of(const Item& item) {
    constexpr std::array boxes{"☐", "☑", "▣"};
    switch (item.kind) {
    case Kind::list:
        return "→";
    case Kind::checkbox:
        return boxes.at(item.value);
    case Kind::ring:
        if (item.value >= std::ssize(item.choices))
            return "";
        return item.choices[item.value];
    case Kind::slider:
    case Kind::number:
        return item.spell(item.value) + item.unit;
    case Kind::action:
        return item.leads_on ? "→" : "";
    default:
        if (item.mask != 0)
            return "";
        return item.content;
    }
}

class View {
public:
    View(const Menu& menu, const Item& item, const Keypad& keypad, const Geometry& geometry)
        : menu_(menu), item_(item), keypad_(keypad), columns_(geometry.columns),
          rows_(geometry.rows) {}

    void draw() {
        const std::string& complaint = menu_.editor().complaint();
        const std::string& heading = complaint.empty() ? item_.text : complaint;
        if (rows_ == 1 && (menu_.is_introducing() || !complaint.empty())) {
            put({0, 0, columns_}, heading, Scroll::loop);
            return;
        }
        if (item_.kind == Kind::list && !item_.across) {
            draw_list();
            return;
        }
        if (rows_ > 2)
            fields.push_back(
                {{0, 0, columns_, rows_ - 1}, Prose{.text = heading, .literal = true}});
        else if (rows_ == 2)
            put({0, 0, columns_}, heading, Scroll::loop);
        if (item_.kind == Kind::list)
            draw_answers(rows_ - 1);
        else if (item_.kind == Kind::slider)
            draw_slider(rows_ - 1);
        else
            draw_editor(rows_ - 1);
    }

    std::vector<Field> fields;
    Cursor cursor;

private:
    void put(const Area& area, std::string text, Scroll scroll = Scroll::off,
             Align align = Align::left) {
        if (area.width <= 0)
            return;
        Text content{.text = std::move(text), .align = align, .literal = true, .scroll = scroll};
        fields.push_back({area, std::move(content)});
    }

    // It turns by pages, so that most steps repaint only the marker.
    void draw_list() {
        const std::vector<ItemId> all = menu_.rows(keypad_);
        const int selected = static_cast<int>(menu_.selection(keypad_));
        int top = 0;
        if (rows_ > 1 && !item_.text.empty()) {
            put({0, 0, columns_}, item_.text, Scroll::loop);
            top = 1;
        }
        const int height = rows_ - top;
        const int first = selected / height * height;
        // The last column then shows whether there is more above and below.
        const bool has_hints = std::ssize(all) > height && columns_ >= fewest_columns_for_hints;
        const int width = has_hints ? columns_ - 1 : columns_;
        for (int row = 0; row < height && first + row < std::ssize(all); ++row)
            draw_row({top + row, 0, width}, all[first + row], first + row == selected);
        if (has_hints && first > 0)
            put({top, columns_ - 1, 1}, "^");
        if (has_hints && first + height < std::ssize(all))
            put({rows_ - 1, columns_ - 1, 1}, "v");
    }

    /// A marker, a label, and at the right a summary, which may always take half of the room.
    void draw_row(const Area& area, ItemId id, bool selected) {
        std::string label = "← Back";
        std::string summary;
        if (const Item* row = menu_.find(id)) {
            label = row->text;
            summary = summary_of(*row);
        }
        const int room = area.width - 1;
        const int room_for_summary = std::max(room / 2, room - length_of(label) - 1);
        const int summary_width = std::min(length_of(summary), room_for_summary);
        int label_width = room;
        if (summary_width > 0)
            label_width -= summary_width + 1;
        const Scroll scroll = selected ? Scroll::loop : Scroll::off;
        put({area.row, area.column, 1}, selected ? ">" : " ");
        put({area.row, area.column + 1, label_width}, label, scroll);
        put({area.row, area.column + area.width - summary_width, summary_width}, summary, scroll);
    }

    void draw_answers(int row) {
        const std::vector<ItemId> all = menu_.rows(keypad_);
        const int width = columns_ / static_cast<int>(all.size());
        for (std::size_t i = 0; i < all.size(); ++i)
            draw_row({row, static_cast<int>(i) * width, width}, all[i],
                     i == menu_.selection(keypad_));
    }

    void draw_slider(int row) {
        const int longest =
            std::max(length_of(item_.spell(item_.least)), length_of(item_.spell(item_.most)));
        const int digits = std::min(columns_, longest + length_of(item_.unit));
        put({row, columns_ - digits, digits}, item_.spell(item_.value) + item_.unit, Scroll::loop,
            Align::right);
        Area bar{row, 0, columns_ - digits - 1};
        const int before = length_of(item_.least_text);
        const int after = length_of(item_.most_text);
        if (bar.width - before - after >= shortest_slider_bar) {
            put({row, 0, before}, item_.least_text);
            put({row, bar.width - after, after}, item_.most_text);
            bar = {row, before, bar.width - before - after};
        }
        const double span = std::max(1.0, static_cast<double>(item_.most) - item_.least);
        const double fraction = (static_cast<double>(item_.value) - item_.least) / span;
        if (bar.width > 0)
            fields.push_back({bar, Bar{std::clamp(fraction, 0.0, 1.0)}});
    }

    // A field for each cell, so that no spelling or direction moves one from under the cursor.
    void draw_editor(int row) {
        const std::u32string cells = menu_.editor().cells();
        const int length = static_cast<int>(cells.size());
        const int at = static_cast<int>(menu_.editor().cursor());
        // The cursor stays out of the last column while that may be needed for an ellipsis.
        const int first = std::clamp(at - columns_ + 2, 0, std::max(0, length - columns_));
        const bool cut_at_left = first > 0;
        const bool cut_at_right = first + columns_ < length;
        for (int column = 0; column < std::min(columns_, length - first); ++column) {
            char32_t shown = cells[first + column];
            if ((column == 0 && cut_at_left) || (column == columns_ - 1 && cut_at_right))
                shown = U'…';
            else if (shown == Editor::empty)
                shown = U'✓';
            else if (shown == Editor::back)
                shown = U'←';
            else if (menu_.is_masked() && first + column != at)
                shown = item_.mask;
            put({row, column, 1}, encode_utf8({&shown, 1}));
        }
        cursor = {CursorStyle::line, {row, at - first}};
    }

    const Menu& menu_;
    const Item& item_;
    Keypad keypad_;
    int columns_;
    int rows_;
};

} // namespace

void draw_menu(const Menu& menu, const Keypad& keypad, const Geometry& geometry, Layer& layer) {
    View view(menu, *menu.current(), keypad, geometry);
    view.draw();
    layer.replace(std::move(view.fields));
    LayerSettings& settings = layer.settings;
    settings.opaque = true;
    settings.sealed = true;
    settings.shows_while_off = true;
    settings.lit = true;
    settings.ttl = {};
    settings.is_closing = false;
    settings.cursor = view.cursor;
    settings.is_masked = menu.is_masked();
}

} // namespace hd44780::menu
