#include "lcdctl/command_table.h"

#include "protocol/verb_table.h"

#include <algorithm>
#include <stdexcept>

namespace hd44780::client {
namespace {

std::vector<Option> pipe_flags() {
    return {
        {"after", value::text(), "From a pipe: what follows this, in the lines that have it"},
        {"field", value::integer(Range{-999, 999}),
         "From a pipe: only this word of each line; -1 is the last"},
        {"squeeze", value::on_off(), "From a pipe: make each run of blanks one space"},
    };
}

Verb with_flags(Verb verb, const std::vector<Option>& flags) {
    verb.options.insert(verb.options.end(), flags.begin(), flags.end());
    return verb;
}

/// A verb of the protocol, with flags that only lcdctl has.
Verb extended(std::string_view name, const std::vector<Option>& flags = {}) {
    const auto verb = std::ranges::find(verbs(), name, &Verb::name);
    if (verb == verbs().end())
        throw std::logic_error("lcdctl extends " + std::string(name) + ", which is no verb");
    return with_flags(*verb, flags);
}

/// Its last argument may come from standard input.
Verb piped(Verb verb) {
    verb.arguments.back().need = Need::unless_piped;
    return verb;
}

// clang-format off
Verb tail_command() {
    return with_flags(
        {.name = "tail",
         .summary = "Show the newest lines of standard input, literally",
         .options = {{"layer", value::word("NAME"),
                      "The layer (default: main, unless held or given a priority)"},
                     {"priority", value::integer(), "Set the layer's priority"},
                     {"held", value::on_off(), "Remove the layer when this command ends"},
                     {"row", value::integer(), "The first row to use (default 1)"},
                     {"height", value::integer(), "How many rows to use (default: the rest)"},
                     {"wrap", value::on_off(), "Give a long line more rows"},
                     {"scroll", value::on_off(), "Scroll a long line"}},
         .examples = {"tail --row 3 < /etc/os-release",
                      "tail --held --priority 5 < <(echo Busy; sleep 1)"},
         .details = "A long line is cut, unless it is given --wrap or --scroll."},
        pipe_flags());
}

Verb batch_command() {
    return {.name = "batch",
            .summary = "Show the socket requests on standard input at once, or not at all",
            .examples = {R"(batch <<< $'write 1 Left\nwrite align=right 2 Right')"},
            .details = "Lines that start with # are comments."};
}

Verb setup_command() {
    return {.name = "setup",
            .summary = "Find a module, try it, and write its configuration",
            .options = {{"config", value::file(), "Write this file, and touch no service"},
                        {"size", value::word("SIZE"), "Such as 16x2"},
                        {"bus", value::integer(), "The I2C bus (default: the header's)"},
                        {"address", value::word("ADDRESS"), "Of the module on it, such as 0x27"},
                        {"board", value::word("NAME"), "As under [i2c] in man hd44780d.toml"},
                        {"light", value::word("ADDRESS"), "Of the backlight's chip, such as 0x62"},
                        {"controller", value::word("NAME"), "ws0010 for an OLED"},
                        {"from", value::file(), "Convert this LCDd.conf"},
                        {"pages", value::on_off(), "Turn on the status pages"},
                        {"show", value::word("KIND"), "Write pages: status, music or clock"},
                        {"pages-file", value::file(), "Write them to this file"},
                        {"yes", value::on_off(), "Ask nothing, and take what is given or found"}},
            .examples = {"setup", "setup --yes --board mcp23008 --size 20x4",
                         "setup --from /etc/LCDd.conf"},
            .details = "It asks what the options do not say, and then starts the service."};
}

Verb test_pattern_command() {
    return {.name = "test-pattern",
            .summary = "Show a pattern that tells the module's size and ROM",
            .options = {{"ttl", value::duration(), "How long it shows (default 60s)"}},
            .examples = {"test-pattern --ttl 2s"}};
}
// clang-format on

void add_changes(std::vector<Verb>& all) {
    for (const Verb& verb : verbs()) {
        if (verb.kind != VerbKind::change)
            continue;
        if (verb.draws_at_row())
            all.push_back(piped(with_flags(verb, pipe_flags())));
        else
            all.push_back(verb);
    }
}

/// A verb needs no line here to be a command. It then comes last, as its row has it.
void add_remaining_verbs(std::vector<Verb>& all) {
    for (const Verb& verb : verbs()) {
        const bool is_listed = std::ranges::count(all, verb.name, &Verb::name) > 0;
        if (!is_listed && verb.kind != VerbKind::connection)
            all.push_back(verb);
    }
}

std::vector<Verb> list_commands() {
    const Option json{"json", value::on_off(), "Print the daemon's JSON"};
    const Option index{"index", value::on_off(), "Print the item's number instead"};
    const Option repeat{"repeat", value::on_off(), "Print a held key again and again"};
    const Option follow{"follow", value::on_off(), "Go on when the daemon restarts"};
    const Option png{"png", value::file(), "Draw it dot for dot; - for standard output"};
    const Option config{"config", value::file(), "The file to test, if no daemon runs"};
    const Option report{"report", value::on_off(),
                        "Add board and settings, and leave out what is private"};
    std::vector<Verb> all;
    add_changes(all);
    all.push_back(tail_command());
    all.push_back(batch_command());
    all.push_back(piped(extended("menu", {index})));
    all.push_back(extended("ask"));
    all.push_back(extended("keys", {json, repeat, follow}));
    all.push_back(extended("press"));
    all.push_back(extended("sync"));
    all.push_back(extended("show", {json, png}));
    all.push_back(extended("watch", {json}));
    all.push_back(extended("status", {json}));
    all.push_back(extended("layers", {json}));
    all.push_back(extended("explain", {json}));
    all.push_back(extended("glyphs", {json}));
    all.push_back(extended("values", {json}));
    all.push_back(extended("doctor", {json, config, report}));
    all.push_back(setup_command());
    all.push_back(test_pattern_command());
    add_remaining_verbs(all);
    return all;
}

} // namespace

const std::vector<Verb>& commands() {
    static const std::vector<Verb> table = list_commands();
    return table;
}

const std::vector<Option>& common_flags() {
    static const std::vector<Option> table{
        {"socket", {ValueType::file, "PATH"}, "The daemon's socket, as $LCDCTL_SOCKET"},
        {"instance", value::word("NAME"), "Which of several modules"},
    };
    return table;
}

} // namespace hd44780::client
