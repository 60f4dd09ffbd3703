#include "lcdpages/menus/read_menus.h"

#include "base/keys.h"
#include "base/limits.h"
#include "base/strings.h"
#include "lcdpages/file/keys.h"
#include "lcdpages/menus/read_item.h"
#include "lcdpages/values/references.h"

namespace hd44780::pages {
namespace {

Item read_menu_item(const Setting& setting, ActionScope& scope) {
    if (!setting.is_table()) {
        Item line{.text = read_template(setting, setting.text(), scope.definitions)};
        line.values = line.text.values();
        return line;
    }
    const Section section(setting, item_keys());
    section.require("text", "what the menu shows for it");
    return read_item(section, "Item", scope);
}

Menu read_menu(const Setting& table, ActionScope& scope) {
    const Section section(table, {"title", "items", "timeout"});
    Menu menu;
    if (const auto title = section.find("title"))
        menu.title = read_template(*title, title->text(), scope.definitions);
    menu.values = menu.title.values();
    menu.timeout = duration_of(section, "timeout", {.usual = menu.timeout, .least = 1s});
    const Setting items =
        section.require("items", R"(a list, as in [{ text = "Play", run = "mpc play" }])");
    for (const Setting& setting : items.items()) {
        Item& item = menu.items.emplace_back(read_menu_item(setting, scope));
        item.lane = fmt::format("item {} of {}", menu.items.size(), table.name());
        menu.values.insert(item.values.begin(), item.values.end());
    }
    if (menu.items.empty() || menu.items.size() > limits::menu_items)
        items.fail(fmt::format("must have from 1 to {} items", limits::menu_items));
    return menu;
}

/// Empty for a key that is no knob's. Both ways of a knob share a lane.
std::string knob_of(std::string_view key) {
    for (const std::string_view turn : {"anticlockwise", "clockwise"}) {
        if (key == turn || key.ends_with(fmt::format(".{}", turn)))
            return fmt::format("knob {}", key.substr(0, key.size() - turn.size()));
    }
    return {};
}

Binding read_binding(const Setting& setting, const std::string& name, ActionScope& scope) {
    const std::vector<std::string_view> words = words_of(name);
    if (words.empty() || words.size() > 2 || (words.size() == 2 && words[1] != "long"))
        setting.fail(R"(must be the name of a key, such as enter or "enter long")");
    Binding binding{.key = setting.parse([&] { return parse_key_name(words[0]); }),
                    .is_long = words.size() == 2};
    const std::string knob = knob_of(binding.key);
    if (binding.is_long && !knob.empty())
        setting.fail("a turn of a knob cannot be long; only a button can be held");

    if (setting.is_table()) {
        std::vector<std::string_view> keys = item_keys();
        keys.emplace_back("repeat");
        const Section section(setting, keys);
        binding.item = read_item(section, name, scope);
        if (binding.item.action.steps.empty())
            setting.fail(R"(needs an action, as in { run = "mpc next" })");
        binding.repeats = binding.item.action.suits_held_key;
        if (const auto repeat = section.find("repeat"))
            binding.repeats = repeat->boolean();
    } else {
        binding.item = {.name = name, .action = read_command_action(setting)};
    }
    binding.item.lane = knob.empty() ? "key " + name : knob;
    return binding;
}

/// Without quotes, volume.clockwise is a table called volume.
bool is_further_knob(const Setting& setting) {
    if (!setting.is_table())
        return false;
    const std::vector<Setting> members = setting.members();
    return !members.empty() && std::ranges::all_of(members, [](const Setting& member) {
        return !knob_of(member.name()).empty();
    });
}

} // namespace

Menus read_menus(const Setting& menus, ActionScope& scope) {
    Menus all;
    for (const Setting& table : menus.members())
        all[table.name()] = read_menu(table, scope);
    return all;
}

// A key may have a list. The first whose `when` holds is done.
std::vector<Binding> read_bindings(const Setting& keys, ActionScope& scope) {
    constexpr std::size_t most_keys = 200;
    std::vector<Binding> bindings;
    const auto add = [&](const Setting& setting, const std::string& name) {
        for (const Setting& one : one_or_many(setting))
            bindings.push_back(read_binding(one, name, scope));
        if (bindings.size() > most_keys)
            setting.fail(fmt::format("[keys] may have at most {} actions", most_keys));
    };
    for (const Setting& key : keys.members()) {
        if (!is_further_knob(key)) {
            add(key, key.name());
            continue;
        }
        for (const Setting& turn : key.members())
            add(turn, key.name() + '.' + turn.name());
    }
    return bindings;
}

} // namespace hd44780::pages
