#include "lcdpages/starter/starter_keys.h"

#include <fmt/core.h>

#include <array>

namespace hd44780::pages {
namespace {

constexpr std::string_view music_items =
    R"(    { text = "Station", choices = "mpc lsplaylists | sort",
      run = 'mpc clear && mpc load -- "$CHOICE" && mpc play' },
    { text = "Next", player = "next" },
    { text = "Stop", player = "stop" },
)";

constexpr std::string_view power_items =
    R"(    { text = "Reboot", confirm = true, system = "reboot" },
    { text = "Shut down", confirm = true, system = "poweroff" },
)";

std::string binding(std::string_view key, std::string_view kind, std::string_view what) {
    const bool needs_quotes = key.find_first_of(" .") != key.npos;
    return fmt::format("{0}{1}{0} = {{ {2} = \"{3}\" }}\n", needs_quotes ? "\"" : "", key, kind,
                       what);
}

std::string sections(const std::string& bindings, const std::string& items) {
    std::string text = bindings.empty() ? "" : "\n[keys]\n" + bindings;
    if (!items.empty())
        text += fmt::format("\n[menus.main]\nitems = [\n{}]\n", items);
    return text;
}

std::string volume_bindings(const Names& keys) {
    std::string bindings;
    for (const std::string& key : keys) {
        constexpr std::string_view turn = "clockwise";
        if (key != turn && !key.ends_with(".clockwise"))
            continue;
        const std::string knob = key.substr(0, key.size() - turn.size());
        bindings += binding(key, "player", "volume +2") +
                    binding(knob + "anticlockwise", "player", "volume -2");
    }
    if (bindings.empty() && keys.contains("up") && keys.contains("down"))
        return binding("up", "player", "volume +5") + binding("down", "player", "volume -5");
    return bindings;
}

} // namespace

bool can_use_menus(const Names& keys) {
    return keys.contains("enter") &&
           (keys.contains("clockwise") || keys.contains("up") || keys.contains("down"));
}

std::string music_keys(const Names& keys) {
    constexpr auto commands = std::to_array<std::pair<const char*, std::string_view>>({
        {"enter", "toggle"},
        {"play", "toggle"},
        {"stop", "stop"},
        {"left", "previous"},
        {"previous", "previous"},
        {"right", "next"},
        {"next", "next"},
    });
    std::string bindings = volume_bindings(keys);
    for (const auto& [key, command] : commands) {
        if (keys.contains(key))
            bindings += binding(key, "player", command);
    }
    if (can_use_menus(keys))
        return sections(bindings + binding("enter long", "menu", "main"),
                        fmt::format("{}{}", music_items, power_items));
    if (keys.contains("enter"))
        bindings += binding("enter long", "player", "next");
    return sections(bindings, "");
}

std::string power_keys(const Names& keys) {
    if (can_use_menus(keys))
        return sections(binding("enter", "menu", "main"), std::string(power_items));
    if (!keys.contains("enter"))
        return {};
    return sections(
        binding("enter", "page", "next") + "# " + binding("enter long", "system", "poweroff"), "");
}

} // namespace hd44780::pages
