#pragma once

#include "content/menu/menu.h"
#include "lcdproc/screens.h"

namespace hd44780::lcdproc {

/// The menus of all clients, under one main menu. Events go to an item's owner as they happen.
class Menus {
public:
    Menus() : main_(menu_.add(0, {menu::Kind::list, "Menu"})), entry_(main_) {}

    /// Runs one of the menu_ commands. A bad option gets its own reply, and the rest still count.
    void run(const Owner& owner, const Words& words, const Charset& charset);
    void forget(const Owner& owner);

    /// A closed menu opens at escape, or at enter where there is no such key. False if the key was
    /// of no use.
    bool press(const std::string& name, const menu::Keypad& keypad, KnobTurn turn = KnobTurn::none);
    void close();
    const menu::Menu& menu() const { return menu_; }

private:
    using Ids = std::map<std::string, menu::ItemId>;

    /// 0 if there is none. The empty id is the client's own root.
    menu::ItemId find(const Owner& owner, const std::string& id) const;
    menu::ItemId require(const Owner& owner, const std::string& id) const;
    menu::ItemId target_of(const Owner& owner, const std::string& id) const;
    /// The client's own menu, which is named after it.
    void add_root(const Owner& owner, const Charset& charset);
    void add(const Owner& owner, const Words& words, const Charset& charset);
    void set(const Owner& owner, menu::ItemId id, const Words& words, std::size_t first,
             const Charset& charset);
    void remove(const Owner& owner, menu::ItemId id);
    void go_to(const Owner& owner, const Words& words);
    void set_main(const Owner& owner, const std::string& id);
    void announce();

    menu::Menu menu_;
    menu::ItemId main_;
    menu::ItemId entry_;
    std::map<const Owner*, Ids> ids_;
};

} // namespace hd44780::lcdproc
