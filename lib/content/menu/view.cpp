#include "content/menu/view.h"

#include "base/utf8.h"

#include <algorithm>

namespace hd44780::menu {
namespace {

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
        return item.value < std::ssize(item.choices) ? item.choices[item.value] : "";
    case Kind::slider:
    case Kind::number:
        return std::to_string(item.value);
    case Kind::action:
        return "";
    default:
        return item.mask != 0 ? "" : item.content;
    }
}

class View {
public:
    View(const Menu& menu, const Item& item, const Keypad& keypad, const Geometry& geometry)
        : menu_(menu), item_(item), keypad_(keypad), columns_(geometry.columns),
          rows_(geometry.rows) {}

    void draw() {
        const std::string& complaint = menu_.editor().complaint();
        if (rows_ == 1 && (menu_.is_introducing() || !complaint.empty()))
            return put({0, 0, columns_}, complaint.empty() ? item_.text : complaint, true);
        if (item_.kind == Kind::list && !item_.across)
            return draw_list();
        const std::string& heading = complaint.empty() ? item_.text : complaint;
        if (rows_ > 2)
            fields.push_back({{0, 0, columns_, rows_ - 1}, Prose{heading, Align::left, true}});
        else if (rows_ == 2)
            put({0, 0, columns_}, heading, true);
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
    void put(const Area& area, std::string text, bool scrolls, Align align = Align::left) {
        if (area.width > 0)
            fields.push_back(
                {area, Text{std::move(text), align, true, scrolls ? Scroll::loop : Scroll::off}});
    }

    // It turns by pages, so that most steps repaint only the marker.
    void draw_list() {
        const std::vector<ItemId> all = menu_.rows(keypad_);
        const int selected = static_cast<int>(menu_.selection(keypad_));
        const int top = rows_ > 1 && !item_.text.empty() ? 1 : 0;
        const int height = rows_ - top;
        const int first = selected / height * height;
        const bool has_hint = std::ssize(all) > height && columns_ >= 16;
        if (top > 0)
            put({0, 0, columns_}, item_.text, true);
        for (int row = 0; row < height && first + row < std::ssize(all); ++row)
            draw_row({top + row, 0, columns_ - (has_hint ? 1 : 0)}, all[first + row],
                     first + row == selected);
        if (has_hint && first > 0)
            put({top, columns_ - 1, 1}, "^", false);
        if (has_hint && first + height < std::ssize(all))
            put({rows_ - 1, columns_ - 1, 1}, "v", false);
    }

    void draw_row(const Area& area, ItemId id, bool selected) {
        const Item* row = menu_.find(id);
        const std::string label = row != nullptr ? row->text : "← Back";
        const std::string summary = row != nullptr ? summary_of(*row) : "";
        const int room = area.width - 1;
        const int width =
            std::min(length_of(summary), std::max(room / 2, room - length_of(label) - 1));
        put({area.row, area.column, 1}, selected ? ">" : " ", false);
        put({area.row, area.column + 1, room - (width > 0 ? width + 1 : 0)}, label, selected);
        put({area.row, area.column + area.width - width, width}, summary, selected);
    }

    void draw_answers(int row) {
        const std::vector<ItemId> all = menu_.rows(keypad_);
        const int width = columns_ / static_cast<int>(all.size());
        for (std::size_t i = 0; i < all.size(); ++i)
            draw_row({row, static_cast<int>(i) * width, width}, all[i],
                     i == menu_.selection(keypad_));
    }

    void draw_slider(int row) {
        const int digits = std::min(columns_, std::max(length_of(std::to_string(item_.least)),
                                                       length_of(std::to_string(item_.most))));
        put({row, columns_ - digits, digits}, std::to_string(item_.value), true, Align::right);
        Area bar{row, 0, columns_ - digits - 1};
        const int before = length_of(item_.least_text);
        const int after = length_of(item_.most_text);
        if (bar.width - before - after >= 4) {
            put({row, 0, before}, item_.least_text, false);
            put({row, bar.width - after, after}, item_.most_text, false);
            bar = {row, before, bar.width - before - after};
        }
        const double span = std::max(1.0, static_cast<double>(item_.most) - item_.least);
        if (bar.width > 0)
            fields.push_back(
                {bar, Bar{std::clamp((static_cast<double>(item_.value) - item_.least) / span, 0.0,
                                     1.0)}});
    }

    // A field for each cell, so that no spelling or direction moves one from under the cursor.
    void draw_editor(int row) {
        const std::u32string cells = menu_.editor().cells();
        const int length = static_cast<int>(cells.size());
        const int at = static_cast<int>(menu_.editor().cursor());
        const int first = std::clamp(at - columns_ + 2, 0, std::max(0, length - columns_));
        for (int column = 0; column < std::min(columns_, length - first); ++column) {
            char32_t shown = cells[first + column];
            if ((column == 0 && first > 0) || (column == columns_ - 1 && first + columns_ < length))
                shown = U'…';
            else if (shown == Editor::empty)
                shown = U'✓';
            else if (shown == Editor::back)
                shown = U'←';
            else if (menu_.is_masked() && first + column != at)
                shown = item_.mask;
            put({row, column, 1}, encode_utf8({&shown, 1}), false);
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
    settings.opaque = settings.sealed = settings.shows_while_off = true;
    settings.lit = true;
    settings.cursor = view.cursor;
    settings.secret_at_cursor = menu.is_masked() && view.cursor.style != CursorStyle::off;
}

} // namespace hd44780::menu
