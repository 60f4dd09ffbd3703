#include "lcdpages/file/hints.h"

namespace hd44780::pages {

SettingsFile hints_for(const std::string& path) {
    return {
        .path = path,
        .synonyms = {{"page", "pages screen screens"},
                     {"alert", "alerts alarm"},
                     {"player", "players mpd music"},
                     {"mpd", "host address server socket port"},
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
        .headings = {{"[[page]]", "rows"}, {"[values.NAME]", "command stream"}},
    };
}

} // namespace hd44780::pages
