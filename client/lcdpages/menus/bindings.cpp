#include "lcdpages/menus/bindings.h"

namespace hd44780::pages {

// Only a key with a long press waits to be let go, so the others act at once, and can repeat.
std::vector<std::string> key_requests(const std::vector<Binding>& bindings,
                                      const std::string& layer) {
    Names with_long;
    Names others;
    for (const Binding& binding : bindings)
        (binding.is_long ? with_long : others).insert(binding.key);
    std::erase_if(others, [&](const std::string& key) { return with_long.contains(key); });

    std::vector<std::string> requests{
        fmt::format("keys grab=on layer={} up down left right", layer)};
    for (const Names* names : {&others, &with_long}) {
        if (names->empty())
            continue;
        std::string request =
            fmt::format("keys add=on grab=on long={} --", names == &with_long ? "on" : "off");
        for (const std::string& name : *names)
            request += ' ' + name;
        requests.push_back(std::move(request));
    }
    return requests;
}

const Binding* find_binding(const std::vector<Binding>& bindings, const KeyEvent& event,
                            const Readings& readings, Time now) {
    const bool is_long = event.action == KeyAction::long_press;
    const Binding* found = nullptr;
    for (const Binding& binding : bindings) {
        if (binding.is_long != is_long || !is_named(event, binding.key) ||
            !all_hold(binding.item.when, readings, now))
            continue;
        if (found == nullptr || (binding.key == name_of(event.turn) && found->key != binding.key))
            found = &binding;
    }
    return found;
}

bool is_bound(const std::vector<Binding>& bindings, const KeyEvent& event) {
    return std::ranges::any_of(bindings, [&](const Binding& binding) {
        return !binding.is_long && is_named(event, binding.key);
    });
}

} // namespace hd44780::pages
