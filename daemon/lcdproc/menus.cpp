#include "lcdproc/menus.h"

#include "base/limits.h"
#include "base/strings.h"
#include "lcdproc/item_options.h"

namespace hd44780::lcdproc {

using menu::ItemId;

void Menus::run(const Owner& owner, const Words& words, const Charset& charset) {
    const std::string& command = words[0];
    if (command == "menu_add_item")
        add(owner, words, charset);
    else if (command == "menu_set_item")
        set(owner, require(owner, words[2]), words, 3, charset);
    else if (command == "menu_del_item")
        remove(owner, require(owner, words.back()));
    else if (command == "menu_goto")
        go_to(owner, words);
    else
        menu_.set_top(entry_ = words[1] == "_main_" ? main_ : require(owner, words[1]));
    announce();
}

void Menus::forget(const Owner& owner) {
    if (const ItemId root = find(owner, ""); root != 0)
        remove(owner, root);
    std::ignore = menu_.take_events(); // They are all its own.
}

bool Menus::press(const std::string& name, const menu::Keypad& keypad) {
    if (menu_.current() != nullptr)
        menu_.press(name, keypad);
    else if (meaning_of(name) == (keypad.escape ? Key::escape : Key::enter) && !ids_.empty())
        menu_.open(menu_.find(entry_) != nullptr ? entry_ : main_);
    else
        return false;
    announce();
    return true;
}

void Menus::close() {
    menu_.quit();
    announce();
}

ItemId Menus::find(const Owner& owner, const std::string& id) const {
    const auto own = ids_.find(&owner);
    return own != ids_.end() && own->second.contains(id) ? own->second.at(id) : 0;
}

ItemId Menus::require(const Owner& owner, const std::string& id) const {
    if (const ItemId found = find(owner, id); found != 0)
        return found;
    throw Error(ErrorCode::not_found, "Cannot find menu id {}", quote(id));
}

ItemId Menus::target_of(const Owner& owner, const std::string& id) const {
    return id == "_none_"    ? menu::target::stay
           : id == "_close_" ? menu::target::close
           : id == "_quit_"  ? menu::target::quit
                             : require(owner, id);
}

void Menus::add(const Owner& owner, const Words& words, const Charset& charset) {
    const std::string& id = words[2];
    if (id.empty() || id.size() > limits::menu_text_bytes || id.find_first_of("\r\n") != id.npos)
        throw Error(ErrorCode::invalid, "an id must be one line of 1 to {} bytes",
                    limits::menu_text_bytes);
    if (find(owner, id) != 0)
        throw Error(ErrorCode::invalid, "Item id {} already in use", quote(id));
    menu::Item item = new_item(words[3]);
    item.name = id;
    item.owner = &owner;
    const bool has_text = words.size() > 4 && !words[4].starts_with('-');
    if (has_text)
        set_item_option(item, "text", words[4], charset, {});
    if (words[1].empty() && find(owner, "") == 0) {
        const std::string title =
            owner.name.empty() ? "Client"
                               : charset.decode(owner.name.substr(0, limits::menu_text_bytes));
        const ItemId root = menu_.add(main_, {menu::Kind::list, title, "_client_menu_", &owner});
        ids_[&owner][""] = root;
    }
    const ItemId parent = require(owner, words[1]);
    if (menu_.at(parent).kind != menu::Kind::list)
        throw Error(ErrorCode::invalid, "{} is no menu", quote(words[1]));
    const ItemId added = menu_.add(parent, std::move(item));
    ids_[&owner][id] = added;
    set(owner, added, words, has_text ? 5 : 4, charset);
}

void Menus::set(const Owner& owner, ItemId id, const Words& words, std::size_t first,
                const Charset& charset) {
    menu::Item item = menu_.at(id);
    for (std::size_t i = first; i < words.size(); ++i) {
        try {
            const std::string_view option = words[i];
            if (!option.starts_with('-'))
                throw Error(ErrorCode::syntax, "Found non-option: {}", quote(option));
            if (++i == words.size())
                throw Error(ErrorCode::syntax, "Missing value at option: {}", quote(option));
            set_item_option(item, option.substr(1), words[i], charset,
                            [&](const std::string& name) { return target_of(owner, name); });
        } catch (const Error& error) {
            owner.say(huh(error));
        }
    }
    menu_.replace(id, std::move(item));
}

/// A client's root goes with its last item, and an empty main menu closes.
void Menus::remove(const Owner& owner, ItemId id) {
    const ItemId root = find(owner, "");
    menu_.remove(id);
    if (id != root && menu_.at(root).children.empty())
        menu_.remove(root);
    std::erase_if(ids_[&owner],
                  [&](const auto& entry) { return menu_.find(entry.second) == nullptr; });
    if (ids_[&owner].empty())
        ids_.erase(&owner);
    if (ids_.empty())
        menu_.quit();
}

void Menus::go_to(const Owner& owner, const Words& words) {
    if (words[1] == "_quit_")
        return menu_.quit();
    const ItemId id = require(owner, words[1]);
    if (words.size() > 2) {
        menu::Item item = menu_.at(id);
        item.previous = target_of(owner, words[2]);
        menu_.replace(id, std::move(item));
    }
    menu_.open(id);
}

void Menus::announce() {
    using What = menu::Event::What;
    constexpr std::array names{"select", "update", "plus", "minus", "", "enter", "leave"};
    for (const menu::Event& event : menu_.take_events()) {
        const bool has_value = event.what > What::select && event.what < What::accept;
        if (event.owner != nullptr && event.what != What::accept)
            static_cast<const Owner*>(event.owner)
                ->say(fmt::format("menuevent {} {}{}",
                                  names.at(static_cast<std::size_t>(event.what)), event.name,
                                  has_value ? ' ' + printable(event.value) : ""));
    }
}

} // namespace hd44780::lcdproc
