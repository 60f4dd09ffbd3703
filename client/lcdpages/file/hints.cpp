#include "lcdpages/file/hints.h"

#include "base/strings.h"
#include "lcdpages/file/keys.h"
#include "protocol/socket_path.h"

#include <algorithm>

namespace hd44780::pages {
namespace {

bool is_section_of_daemon(const Setting& setting) {
    const auto names = words_of("display gpio i2c simulator backlight input lcdproc glyphs");
    return setting.is_table() && std::ranges::count(names, lowercase(setting.name())) > 0;
}

/// As in 17, "GPIO17", "gpiochip1:4", { gpio = 17 } or { encoder = [5, 6] }.
bool is_gpio_line(const Setting& setting) {
    if (setting.is_table()) {
        return std::ranges::any_of(setting.members(), [](const Setting& member) {
            return member.name() == "gpio" || member.name() == "encoder";
        });
    }
    if (setting.is_number())
        return true;
    const std::string text = lowercase(trim(setting.text()));
    const std::size_t digits = text.find_first_of("0123456789");
    const std::string prefix = text.substr(0, digits);
    return digits != text.npos && (prefix.empty() || prefix == "gpio" || prefix == "gpiochip") &&
           text.find_first_not_of("0123456789:", digits) == text.npos;
}

[[noreturn]] void refuse_as_misplaced(const Setting& setting, std::string_view thing) {
    setting.fail(fmt::format("{} goes in the daemon's file (usually {}), and not in the pages file",
                             thing, config_path(main_instance)));
}

} // namespace

SettingsFile hints_for(const std::string& path) {
    return {
        .path = path,
        .synonyms = {{"page", "pages screen screens"},
                     {"alert", "alerts alarm"},
                     {"player", "players mpd music"},
                     {"mpd", "host address server socket"},
                     {"mqtt", "broker mosquitto homeassistant home_assistant"},
                     {"broker", "host address server url"},
                     {"user", "username login"},
                     {"topic", "prefix base_topic state_topic subscribe mqtt"},
                     {"home_assistant", "discovery hass ha"},
                     {"ca_file", "ca cert certificate tls"},
                     {"publish", "topic mqtt send"},
                     {"payload", "message data"},
                     {"expires", "expire_after ttl"},
                     {"values", "value variables"},
                     {"keys", "key buttons button bindings"},
                     {"menus", "menu"},
                     {"items", "item entries options"},
                     {"run", "command cmd exec shell action"},
                     {"choices", "choice list options select"},
                     {"confirm", "ask sure"},
                     {"stay", "keep keep_open"},
                     {"title", "name text label"},
                     {"rows", "lines row line text"},
                     {"seconds", "time duration rotate ttl"},
                     {"command", "cmd run exec shell"},
                     {"file", "path"},
                     {"every", "interval period refresh seconds"},
                     {"text", "label message"},
                     {"when", "if condition show_if only_if"},
                     {"on_change", "onchange changed trigger"},
                     {"pushed", "push set"},
                     {"from", "value source field json_path"},
                     {"format", "type json parse"},
                     {"match", "regex regexp pattern grep"},
                     {"unit", "suffix unit_of_measurement"},
                     {"otherwise", "default fallback else"},
                     {"names", "map mapping"},
                     {"decimals", "precision round digits"},
                     {"missing", "timeout watchdog stale"},
                     {"is", "equals equal"},
                     {"is_not", "not isnt"},
                     {"above", "over max threshold"},
                     {"below", "under min"},
                     {"margin", "hysteresis"},
                     {"from", "start begin"},
                     {"to", "end until"},
                     {"backlight", "brightness light level"},
                     {"color", "colour"}},
        .headings = {{"[[page]]", "rows"},
                     {"[values.NAME]", "command stream"},
                     {"[mqtt]", "broker home_assistant"}},
        .advice = {{"port", R"(unknown key; write the port in the address, as in "HOST:1884")"},
                   {"qos", "there is no such setting; remove it"}},
    };
}

void refuse_settings_of_daemon(const Setting& file) {
    for (const Setting& section : file.members()) {
        if (is_section_of_daemon(section))
            refuse_as_misplaced(section, "this section");
        if (lowercase(section.name()) != "keys")
            continue;
        for (const Setting& key : section.members()) {
            if (std::ranges::any_of(one_or_many(key), is_gpio_line))
                refuse_as_misplaced(key, "a key's GPIO line");
        }
    }
}

} // namespace hd44780::pages
