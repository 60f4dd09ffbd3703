#include "lcdctl/commands.h"

#include "base/values.h"

#include <algorithm>

namespace hd44780::client {
namespace {

/// A verb of the protocol, with flags that only lcdctl has.
Verb extended(std::string_view name, const std::vector<Option>& flags) {
    Verb verb = find_verb(name);
    verb.options.insert(verb.options.end(), flags.begin(), flags.end());
    return verb;
}

void send_or_follow(const Invocation& invocation) {
    const bool has_value = invocation.has_text || invocation.request.arguments.size() > 1;
    (has_value ? send_change : follow_input)(invocation);
}

std::vector<Command> list_commands() {
    constexpr Option json{"json", "", "Print the daemon's JSON"};
    constexpr Option after{"after", "TEXT",
                           "From a pipe: what follows this, in the lines that have it"};
    constexpr Option field{"field", "N",
                           "From a pipe: only this word of each line; -1 is the last"};
    constexpr Option squeeze{"squeeze", "", "From a pipe: make each run of blanks one space"};
    std::vector<Command> all;
    for (const Verb& verb : verbs()) {
        if (verb.kind != VerbKind::change)
            continue;
        if (!verb.usage.starts_with("ROW ")) {
            all.push_back({verb, send_change});
            continue;
        }
        Verb following = extended(verb.name, {after, field, squeeze});
        following.least_arguments = 1;
        all.push_back({following, send_or_follow});
    }
    Verb menu = extended("menu", {{"index", "", "Print the item's number instead"}});
    menu.least_arguments = 0;
    // clang-format off
    all.insert(all.end(), {
        {{"tail", VerbKind::change, "", 0, 0,
          {{"layer", "NAME", "The layer (default: main, unless held or given a priority)"},
           {"priority", "N", "Set the layer's priority"},
           {"held", "", "Remove the layer when this command ends"},
           {"row", "N", "The first row to use (default 1)"},
           {"height", "N", "How many rows to use (default: the rest)"},
           {"wrap", "", "Give a long line more rows"},
           {"scroll", "", "Scroll a long line"}, after, field, squeeze},
          "Show the newest lines of standard input, literally",
          "tail --row 3 < /etc/os-release\n"
          "tail --held --priority 5 < <(echo Busy; sleep 1)"}, tail_input},
        {{"batch", VerbKind::change, "", 0, 0, {},
          "Show the socket requests on standard input at once, or not at all",
          "batch <<< $'write 1 Left\\nwrite align=right 2 Right'"}, send_batch},
        {menu, run_menu},
        {find_verb("ask"), run_ask},
        {extended("keys", {json, {"repeat", "", "Print a held key again and again"}}), print_keys},
        {find_verb("press"), press_keys},
        {find_verb("sync"), send_sync},
        {extended("show", {json, {"png", "FILE", "Draw it dot for dot; - for standard output"}}), show_screen},
        {extended("watch", {json}), watch_screen},
        {extended("status", {json}), show_status},
        {extended("layers", {json}), list_layers},
        {extended("explain", {json}), list_remarks},
        {extended("glyphs", {json}), list_glyphs},
        {extended("doctor", {json, {"config", "FILE", "The file to test, if no daemon runs"},
                             {"report", "", "Add board and settings, and leave out what is private"}}),
         run_doctor},
        {{"setup", VerbKind::change, "", 0, 0,
          {{"config", "FILE", "Write this file, and touch no service"},
           {"size", "SIZE", "Such as 16x2"},
           {"bus", "N", "The I2C bus (default 1)"},
           {"address", "ADDRESS", "Of the module on it, such as 0x27"},
           {"board", "NAME", "As under [i2c] in man hd44780d.toml"},
           {"controller", "NAME", "ws0010 for an OLED"},
           {"from", "FILE", "Convert this LCDd.conf"},
           {"pages", "", "Turn on the status pages"},
           {"yes", "", "Ask nothing, and take what is given or found"}},
          "Find a module, try it, and write its configuration",
          "setup\n"
          "setup --yes --board mcp23008 --size 20x4\n"
          "setup --from /etc/LCDd.conf"}, run_setup},
        {{"test-pattern", VerbKind::change, "", 0, 0,
          {{"ttl", "TIME", "How long it shows (default 60s)"}},
          "Show a pattern that tells the module's size and ROM",
          "test-pattern --ttl 2s"}, show_test_pattern},
    });
    // clang-format on
    return all;
}

} // namespace

bool Invocation::flag(std::string_view name) const {
    return parse_switch(name, request.option(name).value_or("off"));
}

Request Invocation::for_daemon() const {
    Request plain = request;
    plain.verb = &find_verb(request.verb->name);
    std::erase_if(plain.options, [&](const auto& option) {
        return std::ranges::count(plain.verb->options, option.first, &Option::name) == 0;
    });
    return plain;
}

const std::vector<Command>& commands() {
    static const std::vector<Command> table = list_commands();
    return table;
}

} // namespace hd44780::client
