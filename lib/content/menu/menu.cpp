#include "content/menu/menu.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/utf8.h"

#include <algorithm>

namespace hd44780::menu {

ItemId Menu::add(ItemId parent, Item item) {
    if (items_.size() > limits::menu_items) // The root does not count.
        throw Error(ErrorCode::limit, "the limit of {} menu items is reached", limits::menu_items);
    std::size_t depth = 0;
    for (const Item* above = find(parent); above != nullptr; above = find(above->parent))
        ++depth;
    if (depth > limits::menu_depth)
        throw Error(ErrorCode::limit, "the limit of {} levels of menus is reached",
                    limits::menu_depth);
    item.parent = parent;
    items_.emplace(++last_id_, std::move(item));
    if (parent != 0)
        items_.at(parent).children.push_back(last_id_);
    return last_id_;
}

void Menu::remove(ItemId id) {
    std::vector<ItemId> gone{id};
    for (std::size_t i = 0; i < gone.size(); ++i)
        gone.insert(gone.end(), at(gone[i]).children.begin(), at(gone[i]).children.end());
    const ItemId parent = at(id).parent;
    if (std::ranges::count(gone, open_) > 0)
        switch_to(parent);
    if (parent != 0)
        std::erase(items_.at(parent).children, id);
    for (const ItemId one : gone)
        items_.erase(one);
}

void Menu::replace(ItemId id, Item item) {
    items_.at(id) = std::move(item);
    if (id == open_ && at(id).kind > Kind::slider)
        editor_ = Editor(at(id));
}

const Item* Menu::find(ItemId id) const {
    const auto found = items_.find(id);
    return found == items_.end() ? nullptr : &found->second;
}

void Menu::open(ItemId id) {
    const Item& item = at(id);
    if (item.opens() || open_ != item.parent)
        switch_to(item.opens() ? id : item.parent);
    if (item.parent != 0)
        items_.at(item.parent).selected = id;
}

void Menu::press(std::string_view name, Keypad keypad) {
    Key key = meaning_of(name);
    if (!keypad.up && !keypad.down) { // Left and right then stand in for them.
        keypad = {keypad.left, keypad.right, false, false, keypad.escape};
        const bool counts = open_ != 0 && at(open_).kind != Kind::list;
        if (key == Key::left || key == Key::right)
            key = (key == Key::right) == counts ? Key::up : Key::down;
    }
    if (open_ == 0 || (std::exchange(introducing_, false) && key != Key::escape))
        return;
    Item& item = items_.at(open_);
    if (item.kind == Kind::list)
        press_in_list(key, keypad);
    else if (item.kind == Kind::slider)
        press_in_slider(item, key, keypad);
    else
        press_in_editor(item, name, key, keypad);
}

bool Menu::is_masked() const {
    return open_ != 0 && at(open_).kind == Kind::text && at(open_).mask != 0;
}

std::vector<ItemId> Menu::rows(const Keypad& keypad) const {
    std::vector<ItemId> shown = at(open_).children;
    std::erase_if(shown, [&](ItemId id) { return at(id).hidden; });
    if (shown.empty() || (!keypad.escape && !at(open_).across))
        shown.push_back(target::close);
    return shown;
}

std::size_t Menu::selection(const Keypad& keypad) const {
    const std::vector<ItemId> shown = rows(keypad);
    return (std::ranges::find(shown, at(open_).selected) - shown.begin()) % shown.size();
}

void Menu::switch_to(ItemId id) {
    const Item* before = find(std::exchange(open_, id));
    editor_ = {};
    if (before != nullptr)
        tell(Event::What::leave, *before);
    if (id == 0)
        return;
    Item& item = items_.at(id);
    if (before == nullptr || before->parent != id)
        item.selected = 0;
    if (item.kind > Kind::slider)
        editor_ = Editor(item);
    tell(Event::What::enter, item);
}

/// An item that has been removed since leads where none would.
void Menu::follow(ItemId where, ItemId usual) {
    if (find(where) != nullptr)
        return open(where);
    where = where == target::usual || where > target::quit ? usual : where;
    if (where == target::quit || (where == target::close && open_ == top_))
        quit();
    else if (where == target::close)
        switch_to(at(open_).parent);
}

void Menu::press_in_list(Key key, const Keypad& keypad) {
    Item& list = items_.at(open_);
    const std::vector<ItemId> shown = rows(keypad);
    const std::size_t index = selection(keypad);
    if (list.across && (key == Key::left || key == Key::right))
        key = Key::down;
    if (key == Key::up || key == Key::down)
        list.selected = shown[(index + (key == Key::up ? shown.size() - 1 : 1)) % shown.size()];
    else if (shown[index] != target::close)
        press_on_row(items_.at(shown[index]), shown[index], key, keypad);
    else if (key != Key::other && key != Key::right)
        follow(list.previous, target::close);
}

void Menu::press_on_row(Item& row, ItemId id, Key key, const Keypad& keypad) {
    const bool cycles = !row.opens() && row.kind != Kind::action;
    if (key == Key::escape || (key == Key::left && !cycles && !keypad.escape)) {
        const bool has_own = !row.opens() && row.previous != target::usual;
        follow(has_own ? row.previous : at(open_).previous, target::close);
    } else if (row.opens()) {
        if (key == Key::enter || (key == Key::right && row.kind == Kind::list))
            open(id);
    } else if (key == Key::enter && (!cycles || row.next != target::usual)) {
        if (!cycles)
            tell(Event::What::select, row, row.text);
        follow(row.next, target::stay);
    } else if (cycles && key != Key::other && !row.choices.empty()) {
        const int count = static_cast<int>(row.choices.size());
        row.value = (row.value % count + count + (key == Key::left ? -1 : 1)) % count;
        tell(Event::What::update, row,
             row.kind == Kind::checkbox ? row.choices[row.value] : std::to_string(row.value));
    }
}

void Menu::press_in_slider(Item& slider, Key key, const Keypad& keypad) {
    if (key == Key::enter)
        tell(Event::What::accept, slider, std::to_string(slider.value));
    if (key == Key::enter || key == Key::escape)
        return follow(key == Key::enter ? slider.next : slider.previous, target::close);
    if (key == Key::other)
        return;
    const bool rises = key == Key::up || key == Key::right;
    const bool has_way_back = rises ? keypad.down || keypad.left : keypad.up || keypad.right;
    const std::int64_t moved = std::int64_t{slider.value} + (rises ? slider.step : -slider.step);
    if (!has_way_back && slider.value == (rises ? slider.most : slider.least))
        slider.value = rises ? slider.least : slider.most;
    else
        slider.value = static_cast<int>(
            std::max<std::int64_t>(slider.least, std::min<std::int64_t>(moved, slider.most)));
    tell(rises ? Event::What::plus : Event::What::minus, slider, std::to_string(slider.value));
}

void Menu::press_in_editor(Item& item, std::string_view name, Key key, const Keypad& keypad) {
    const std::u32string typed = decode_utf8(name == "space" ? " " : name);
    const Editor::Outcome outcome =
        editor_.press(item, key, typed.size() == 1 ? typed[0] : 0, keypad);
    if (outcome == Editor::Outcome::left)
        follow(item.previous, target::close);
    if (outcome != Editor::Outcome::confirmed)
        return;
    if (item.kind == Kind::number)
        item.value = std::stoi(editor_.value());
    else
        item.content = editor_.value();
    tell(Event::What::update, item, editor_.value());
    follow(item.next, target::close);
}

void Menu::tell(Event::What what, const Item& item, std::string value) {
    events_.push_back({what, item.owner, item.name, std::move(value)});
}

} // namespace hd44780::menu
