#include "lcdctl/command_table.h"

#include "protocol/verb_table.h"

#include <algorithm>
#include <stdexcept>

namespace hd44780::client {
namespace {

std::vector<Option> pipe_flags() {
    return {
        {"after", value::text(), "From a pipe: use only what follows this text in a line"},
        {"field", value::integer(Range{-999, 999}),
         "From a pipe: use only word N of a line; -1 is the last"},
        {"squeeze", value::on_off(), "From a pipe: replace repeated spaces with one"},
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
         .summary = "Show the newest lines of standard input, as they arrive",
         .options = {{"layer", value::word("NAME"),
                      "The layer (default main; its own with --held or --priority)"},
                     {"priority", value::integer(),
                      "The layer's priority; a higher one covers a lower one"},
                     {"held", value::on_off(), "Remove the layer when this command ends"},
                     {"row", value::integer(), "The first row to use (default 1)"},
                     {"height", value::integer(), "How many rows to use (default: the rest)"},
                     {"wrap", value::on_off(),
                      "Wrap a long line onto more rows (default: it is cut)"},
                     {"scroll", value::on_off(), "Scroll a long line (default: it is cut)"}},
         .examples = {"tail --row 3 < /etc/os-release",
                      "tail --held --priority 5 < <(echo Busy; sleep 1)"},
         .details = "The text is shown literally, so {name} is not a glyph."},
        pipe_flags());
}

Verb batch_command() {
    return {.name = "batch",
            .summary = "Make the changes on standard input together, or none",
            .examples = {R"(batch <<< $'write 1 Left\nwrite align=right 2 Right')"},
            .details = "Each line is one request of the socket protocol. "
                       "Lines that start with # are comments."};
}

Verb setup_command() {
    return {.name = "setup",
            .summary = "Find the display, test it, and write its configuration",
            .options = {{"config", value::file(),
                         "Only write this file; do not stop or start the service"},
                        {"size", value::word("SIZE"),
                         "Columns x rows (default: ask; 16x2 with --yes)"},
                        {"bus", value::integer(),
                         "The I2C bus's number (default: the one on pins 3 and 5)"},
                        {"address", value::word("ADDRESS"),
                         "The I2C address, such as 0x27 (default: search)"},
                        {"board", value::word("NAME"),
                         "The I2C board, such as pcf8574 (default: detect)"},
                        {"light", value::word("ADDRESS"),
                         "The I2C address of a backlight chip, such as 0x62"},
                        {"controller", value::word("NAME"),
                         "The controller chip: hd44780, or ws0010 for an OLED"},
                        {"from", value::file(), "Take the settings from this LCDd.conf of LCDproc"},
                        {"pages", value::on_off(), "Turn on the status pages without asking"},
                        {"show", value::word("KIND"),
                         "Set up pages of this kind: status, music or clock"},
                        {"pages-file", value::file(),
                         "With --config: the file to write the pages to"},
                        {"yes", value::on_off(),
                         "Ask no questions; use the options and what is detected"}},
            .examples = {"setup", "setup --yes --board mcp23008 --size 20x4",
                         "setup --from /etc/LCDd.conf"},
            .details = "It asks for whatever the options do not give, and then starts the "
                       "service. The boards are listed under [i2c] in hd44780d.toml(5)."};
}

Verb test_pattern_command() {
    return {.name = "test-pattern",
            .summary = "Show a pattern to check the size and the character set (ROM)",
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
    const Option json{"json", value::on_off(), "Print JSON, for scripts"};
    const Option index{"index", value::on_off(), "Print the item's number instead of its text"};
    const Option repeat{"repeat", value::on_off(), "Repeat a key while it is held down"};
    const Option follow{"follow", value::on_off(), "Keep running when the daemon restarts"};
    const Option png{"png", value::file(), "Save a picture as PNG; - is standard output"};
    const Option config{"config", value::file(),
                        "The configuration file to test, if no daemon runs"};
    const Option report{"report", value::on_off(),
                        "Print a hardware report to share, with no private data"};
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
        {"socket",
         {ValueType::file, "PATH"},
         "The daemon's socket (default: $LCDCTL_SOCKET, if set)"},
        {"instance", value::word("NAME"), "Which display, if you have several (default main)"},
    };
    return table;
}

} // namespace hd44780::client
