#pragma once

#include "content/menu/editor.h"

#include <map>
#include <utility>

namespace hd44780::menu {

struct Event {
    /// `accept` is enter on a slider, whose every step has had its own event.
    enum class What { select, update, plus, minus, accept, enter, leave };
    What what = What::select;
    const void* owner = nullptr;
    std::string name;
    std::string value; ///< For `select`, the item's text.
};

/// A tree of items, and the one that is open. Keys go in and events come out; it knows no clock, no
/// screen and no protocol. With four or six keys, it moves as LCDproc's menus do.
class Menu {
public:
    /// With parent 0, a root. Throws at limits::menu_items or limits::menu_depth.
    ItemId add(ItemId parent, Item item);
    /// With all that is in it. If any of that is open, its parent opens.
    void remove(ItemId id);
    /// Keeps its place in the tree. An open editor starts afresh.
    void replace(ItemId id, Item item);
    /// Changes only how it looks, and whether it shows.
    void restyle(ItemId id, const Item& like);
    const Item* find(ItemId id) const;
    const Item& at(ItemId id) const { return items_.at(id); }

    /// An item that cannot be open is selected in its list.
    void open(ItemId id);
    void quit() { switch_to(0); }
    /// Going back from this one quits.
    void set_top(ItemId id) { top_ = id; }
    /// For a screen of one row: the open item's text shows alone, until the first key.
    void introduce() { introducing_ = true; }
    void press(std::string_view name, Keypad keypad, KnobTurn turn = KnobTurn::none);
    std::vector<Event> take_events() { return std::exchange(events_, {}); }

    /// Null while it is closed.
    const Item* current() const { return find(open_); }
    ItemId current_id() const { return open_; }
    bool is_introducing() const { return introducing_; }
    bool is_masked() const;
    const Editor& editor() const { return editor_; }
    /// The rows of the open list, with target::close last if nothing else leads out of it.
    std::vector<ItemId> rows(const Keypad& keypad) const;
    /// An index into rows().
    std::size_t selection(const Keypad& keypad) const;

private:
    void switch_to(ItemId id);
    /// Goes to an item or a target. `usual` stands for target::usual, and for an item that is gone.
    void follow(ItemId where, ItemId usual);
    void press_in_list(Key key, const Keypad& keypad);
    void press_on_row(Item& row, ItemId id, Key key, const Keypad& keypad);
    void cycle_choice(Item& row, int direction);
    void press_in_slider(Item& slider, Key key, const Keypad& keypad);
    void press_in_editor(Item& item, std::string_view name, Key key, const Keypad& keypad);
    void add_event(Event::What what, const Item& item, std::string value = {});

    std::map<ItemId, Item> items_;
    ItemId last_id_ = target::quit;
    ItemId open_ = 0;
    ItemId top_ = 0;
    bool introducing_ = false;
    Editor editor_;
    std::vector<Event> events_;
};

} // namespace hd44780::menu
