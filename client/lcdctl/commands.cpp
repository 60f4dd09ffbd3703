#include "lcdctl/commands.h"

#include "base/values.h"

namespace hd44780::client {
namespace {

/// A verb of the protocol, with flags that only lcdctl has.
Verb extended(std::string_view name, const std::vector<Option>& flags) {
    Verb verb = find_verb(name);
    verb.options.insert(verb.options.end(), flags.begin(), flags.end());
    return verb;
}

std::vector<Command> list_commands() {
    constexpr Option json{"json", "", "Print the daemon's JSON"};
    std::vector<Command> all;
    for (const Verb& verb : verbs()) {
        if (verb.kind == VerbKind::change)
            all.push_back({verb, send_change});
    }
    // clang-format off
    all.insert(all.end(), {
        {{"tail", VerbKind::change, "", 0, 0,
          {{"layer", "NAME", "The layer (default: main, unless held or given a priority)"},
           {"priority", "N", "Set the layer's priority"},
           {"held", "", "Remove the layer when this command ends"},
           {"row", "N", "The first row to use (default 1)"},
           {"height", "N", "How many rows to use (default: the rest)"}},
          "Show the newest lines of standard input, literally",
          "tail --row 3 < /etc/os-release\n"
          "tail --held --priority 5 < <(echo Busy; sleep 1)"}, tail_input},
        {{"batch", VerbKind::change, "", 0, 0, {},
          "Show the socket requests on standard input at once, or not at all",
          "batch <<< $'write 1 Left\\nwrite align=right 2 Right'"}, send_batch},
        {find_verb("sync"), send_sync},
        {extended("show", {json, {"png", "FILE", "Draw it dot for dot; - for standard output"}}), show_screen},
        {extended("watch", {json}), watch_screen},
        {extended("status", {json}), show_status},
        {extended("layers", {json}), list_layers},
        {extended("glyphs", {json}), list_glyphs},
        {extended("doctor", {json, {"config", "FILE", "The file to test, if no daemon runs"}}),
         run_doctor},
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

const std::vector<Command>& commands() {
    static const std::vector<Command> table = list_commands();
    return table;
}

} // namespace hd44780::client
