#include "lcdproc/menus.h"

#include "base/limits.h"
#include "base/strings.h"
#include "lcdproc/item_options.h"

namespace hd44780::lcdproc {
namespace {

/// Nothing, for an event that LCDd does not have.
std::optional<std::string> menu_event_line(const menu::Event& event) {
    using What = menu::Event::What;
    switch (event.what) {
    case What::select:
        return fmt::format("menuevent select {}", event.name);
    case What::update:
        return fmt::format("menuevent update {} {}", event.name, printable(event.value));
    case What::plus:
        return fmt::format("menuevent plus {} {}", event.name, printable(event.value));
    case What::minus:
        return fmt::format("menuevent minus {} {}", event.name, printable(event.value));
    case What::enter:
        return fmt::format("menuevent enter {}", event.name);
    case What::leave:
        return fmt::format("menuevent leave {}", event.name);
    default:
        return std::nullopt;
    }
}

} // namespace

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
        set_main(owner, words[1]);
    announce();
}

void Menus::forget(const Owner& owner) {
    if (const ItemId root = find(owner, ""); root != 0)
        remove(owner, root);
    std::ignore = menu_.take_events(); // They are all its own.
}

bool Menus::press(const std::string& name, const menu::Keypad& keypad, KnobTurn turn) {
    const Key opening_key = keypad.escape ? Key::escape : Key::enter;
    if (menu_.current() != nullptr)
        menu_.press(name, keypad, turn);
    else if (meaning_of(name) == opening_key && !ids_.empty())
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
    if (own == ids_.end() || !own->second.contains(id))
        return 0;
    return own->second.at(id);
}

ItemId Menus::require(const Owner& owner, const std::string& id) const {
    if (const ItemId found = find(owner, id); found != 0)
        return found;
    throw Error(ErrorCode::not_found, "Cannot find menu id {}", quote(id));
}

ItemId Menus::target_of(const Owner& owner, const std::string& id) const {
    if (id == "_none_")
        return menu::target::stay;
    if (id == "_close_")
        return menu::target::close;
    if (id == "_quit_")
        return menu::target::quit;
    return require(owner, id);
}

void Menus::add_root(const Owner& owner, const Charset& charset) {
    menu::Item root{
        .kind = menu::Kind::list, .text = "Client", .name = "_client_menu_", .owner = &owner};
    if (!owner.name.empty())
        root.text = charset.decode(owner.name.substr(0, limits::menu_text_bytes));
    const ItemId id = menu_.add(main_, std::move(root));
    ids_[&owner][""] = id;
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
    std::size_t first_option = 4;
    const bool has_text = words.size() > 4 && !words[4].starts_with('-');
    if (has_text) {
        set_item_option(item, "text", words[4], charset, {});
        ++first_option;
    }
    if (words[1].empty() && find(owner, "") == 0)
        add_root(owner, charset);
    const ItemId parent = require(owner, words[1]);
    if (menu_.at(parent).kind != menu::Kind::list)
        throw Error(ErrorCode::invalid, "{} is no menu", quote(words[1]));
    const ItemId added = menu_.add(parent, std::move(item));
    ids_[&owner][id] = added;
    set(owner, added, words, first_option, charset);
}

void Menus::set(const Owner& owner, ItemId id, const Words& words, std::size_t first,
                const Charset& charset) {
    menu::Item item = menu_.at(id);
    for (std::size_t i = first; i < words.size(); ++i) {
        try {
            const std::string_view option = words[i];
            if (!option.starts_with('-'))
                throw Error(ErrorCode::syntax, "Found non-option: {}", quote(option));
            ++i;
            if (i == words.size())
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
    if (words[1] == "_quit_") {
        menu_.quit();
        return;
    }
    const ItemId id = require(owner, words[1]);
    if (words.size() > 2) {
        menu::Item item = menu_.at(id);
        item.previous = target_of(owner, words[2]);
        menu_.replace(id, std::move(item));
    }
    menu_.open(id);
}

void Menus::set_main(const Owner& owner, const std::string& id) {
    if (id == "_main_")
        entry_ = main_;
    else
        entry_ = require(owner, id);
    menu_.set_top(entry_);
}

void Menus::announce() {
    for (const menu::Event& event : menu_.take_events()) {
        const auto* owner = static_cast<const Owner*>(event.owner);
        const std::optional<std::string> line = menu_event_line(event);
        if (owner != nullptr && line)
            owner->say(*line);
    }
}

} // namespace hd44780::lcdproc
