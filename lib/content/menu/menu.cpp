#include "content/menu/menu.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/utf8.h"

#include <algorithm>
#include <cmath>

namespace hd44780::menu {
namespace {

bool has_editor(const Item& item) {
    return item.kind == Kind::number || item.kind == Kind::text || item.kind == Kind::address;
}

/// For a keypad with no up and down. Right raises a value, but goes down a list.
Key as_up_or_down(Key key, bool in_list) {
    if (key == Key::right)
        return in_list ? Key::down : Key::up;
    if (key == Key::left)
        return in_list ? Key::up : Key::down;
    return key;
}

/// It stops at either end. It wraps round there only if no key could bring it back.
int slider_after_step(const Item& slider, bool rises, const Keypad& keypad) {
    std::int64_t value = slider.value;
    if (rises) {
        if (slider.value == slider.most && !keypad.down && !keypad.left)
            return slider.least;
        value += slider.step;
    } else {
        if (slider.value == slider.least && !keypad.up && !keypad.right)
            return slider.most;
        value -= slider.step;
    }
    // Not std::clamp, since a client may set a least that is above the most.
    value = std::min<std::int64_t>(value, slider.most);
    return static_cast<int>(std::max<std::int64_t>(value, slider.least));
}

/// The character that a key types, or 0.
char32_t character_of_key(std::string_view name) {
    if (name == "space")
        return U' ';
    const std::u32string characters = decode_utf8(name);
    if (characters.size() != 1)
        return 0;
    return characters.front();
}

} // namespace

std::string Item::spell(int number) const {
    return fmt::format("{:.{}f}", number / std::pow(10, decimals), decimals);
}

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
    ++last_id_;
    items_.emplace(last_id_, std::move(item));
    if (parent != 0)
        items_.at(parent).children.push_back(last_id_);
    return last_id_;
}

void Menu::remove(ItemId id) {
    std::vector<ItemId> gone{id};
    for (std::size_t i = 0; i < gone.size(); ++i)
        std::ranges::copy(at(gone[i]).children, std::back_inserter(gone));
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
    if (id == open_ && has_editor(at(id)))
        editor_ = Editor(at(id));
}

void Menu::restyle(ItemId id, const Item& like) {
    Item& item = items_.at(id);
    item.text = like.text;
    item.hidden = like.hidden;
    item.leads_on = like.leads_on;
}

const Item* Menu::find(ItemId id) const {
    const auto found = items_.find(id);
    return found == items_.end() ? nullptr : &found->second;
}

void Menu::open(ItemId id) {
    const Item& item = at(id);
    if (item.opens())
        switch_to(id);
    else if (open_ != item.parent)
        switch_to(item.parent);
    if (item.parent != 0)
        items_.at(item.parent).selected = id;
}

void Menu::press(std::string_view name, Keypad keypad, KnobTurn turn) {
    if (open_ == 0)
        return;
    Item& item = items_.at(open_);
    Key key = meaning_of(name);
    if (item.across && key == Key::left && (keypad.up || keypad.down || keypad.right)) {
        // Left goes back in other lists, so here it must not lead to Yes, unless no other key can.
        introducing_ = false;
        item.selected = item.children.front();
        return;
    }
    if (item.kind != Kind::list && turn != KnobTurn::none && key != Key::other)
        key = turn == KnobTurn::clockwise ? Key::up : Key::down; // Clockwise raises a value.
    if (!keypad.up && !keypad.down) { // Left and right then stand in for them.
        key = as_up_or_down(key, item.kind == Kind::list);
        keypad.up = keypad.left;
        keypad.down = keypad.right;
        keypad.left = false;
        keypad.right = false;
    }
    if (introducing_) {
        introducing_ = false;
        if (key != Key::escape)
            return;
    }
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
    const auto found = std::ranges::find(shown, at(open_).selected);
    if (found == shown.end())
        return 0;
    return found - shown.begin();
}

void Menu::switch_to(ItemId id) {
    const Item* before = find(open_);
    open_ = id;
    editor_ = {};
    if (before != nullptr)
        add_event(Event::What::leave, *before);
    if (id == 0)
        return;
    Item& item = items_.at(id);
    if (before == nullptr || before->parent != id)
        item.selected = 0;
    if (has_editor(item))
        editor_ = Editor(item);
    add_event(Event::What::enter, item);
}

void Menu::follow(ItemId where, ItemId usual) {
    if (find(where) != nullptr) {
        open(where);
        return;
    }
    const bool is_removed_item = where > target::quit;
    if (where == target::usual || is_removed_item)
        where = usual;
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
    if (key == Key::up)
        list.selected = shown[(index + shown.size() - 1) % shown.size()];
    else if (key == Key::down)
        list.selected = shown[(index + 1) % shown.size()];
    else if (shown[index] != target::close)
        press_on_row(items_.at(shown[index]), shown[index], key, keypad);
    else if (key != Key::other && key != Key::right)
        follow(list.previous, target::close);
}

void Menu::press_on_row(Item& row, ItemId id, Key key, const Keypad& keypad) {
    const bool cycles = row.kind == Kind::checkbox || row.kind == Kind::ring;
    const bool left_goes_back = !cycles && !keypad.escape;
    if (key == Key::escape || (key == Key::left && left_goes_back)) {
        if (!row.opens() && row.previous != target::usual)
            follow(row.previous, target::close);
        else
            follow(at(open_).previous, target::close);
    } else if (row.opens()) {
        if (key == Key::enter || (key == Key::right && row.kind == Kind::list))
            open(id);
    } else if (row.kind == Kind::action) {
        if (key == Key::enter || (key == Key::right && row.leads_on)) {
            add_event(Event::What::select, row, row.text);
            follow(row.next, target::stay);
        }
    } else if (key == Key::enter && row.next != target::usual) {
        follow(row.next, target::stay);
    } else if (key == Key::left) {
        cycle_choice(row, -1);
    } else if (key != Key::other) {
        cycle_choice(row, 1);
    }
}

void Menu::cycle_choice(Item& row, int direction) {
    if (row.choices.empty())
        return;
    const int count = static_cast<int>(row.choices.size());
    row.value = (row.value % count + count + direction) % count;
    if (row.kind == Kind::checkbox)
        add_event(Event::What::update, row, row.choices[row.value]);
    else
        add_event(Event::What::update, row, std::to_string(row.value));
}

void Menu::press_in_slider(Item& slider, Key key, const Keypad& keypad) {
    switch (key) {
    case Key::enter:
        add_event(Event::What::accept, slider, slider.spell(slider.value));
        follow(slider.next, target::close);
        break;
    case Key::escape:
        follow(slider.previous, target::close);
        break;
    case Key::up:
    case Key::right:
        slider.value = slider_after_step(slider, /*rises=*/true, keypad);
        add_event(Event::What::plus, slider, slider.spell(slider.value));
        break;
    case Key::down:
    case Key::left:
        slider.value = slider_after_step(slider, /*rises=*/false, keypad);
        add_event(Event::What::minus, slider, slider.spell(slider.value));
        break;
    case Key::other:
        break;
    }
}

void Menu::press_in_editor(Item& item, std::string_view name, Key key, const Keypad& keypad) {
    const Editor::Outcome outcome = editor_.press(item, key, character_of_key(name), keypad);
    if (outcome == Editor::Outcome::left)
        follow(item.previous, target::close);
    if (outcome != Editor::Outcome::confirmed)
        return;
    if (item.kind == Kind::number)
        item.value = std::stoi(editor_.value());
    else
        item.content = editor_.value();
    add_event(Event::What::update, item, editor_.value());
    follow(item.next, target::close);
}

void Menu::add_event(Event::What what, const Item& item, std::string value) {
    events_.push_back({what, item.owner, item.name, std::move(value)});
}

} // namespace hd44780::menu
