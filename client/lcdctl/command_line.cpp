#include "lcdctl/command_line.h"

#include "base/strings.h"
#include "flags/flag_parser.h"
#include "lcdctl/command_table.h"

#include <algorithm>
#include <map>

namespace hd44780::client {
namespace {

/// The command line, sorted. Only the flags go to the parser, which would take a text such as "-x"
/// for a flag, "status" for a command and "[a,b]" for a list.
struct SortedWords {
    const Verb* command = nullptr;
    std::vector<std::string> flags;
    std::vector<std::string> operands;
};

const Verb& find_command(std::string_view name) {
    std::vector<std::string_view> names;
    for (const Verb& command : commands()) {
        if (command.name == name)
            return command;
        names.push_back(command.name);
    }
    throw Error(ErrorCode::syntax, "unknown command {}{}", quote(name), suggestion(name, names));
}

bool is_flag(std::string_view word, bool may_be_text) {
    if (word == "-h")
        return !may_be_text;
    const std::string_view name = word.substr(0, word.find('='));
    return name.size() > 2 && name.starts_with("--") && name[2] != '-' &&
           name.find_first_not_of("abcdefghijklmnopqrstuvwxyz-") == name.npos;
}

/// Throws for a flag that the command does not have.
bool takes_value(std::string_view flag, const Verb* command) {
    const std::string_view name = flag.substr(2, flag.find('=') - 2);
    if (flag == "-h" || name == "help" || name == "version")
        return false;
    if (std::ranges::count(common_flags(), name, &Option::name) > 0)
        return true;
    if (command == nullptr)
        throw Error(ErrorCode::syntax, "put {} after the command that it belongs to", quote(flag));
    return !find_option(*command, name).is_switch();
}

SortedWords sort_words(const std::vector<std::string>& words) {
    SortedWords sorted;
    bool flags_ended = false;
    for (auto word = words.begin(); word != words.end(); ++word) {
        if (!flags_ended && *word == "--") {
            flags_ended = true;
        } else if (!flags_ended && is_flag(*word, !sorted.operands.empty())) {
            sorted.flags.push_back(*word);
            const bool lacks_value =
                takes_value(*word, sorted.command) && word->find('=') == word->npos;
            if (lacks_value && word + 1 != words.end())
                sorted.flags.push_back(*++word);
        } else if (sorted.command != nullptr) {
            sorted.operands.push_back(*word);
        } else if (*word == "help") {
            sorted.flags.emplace_back("--help");
        } else {
            sorted.command = &find_command(*word);
        }
    }
    return sorted;
}

std::string overview() {
    std::string text = "Commands:\n";
    for (const Verb& command : commands())
        text += fmt::format("  {:<14}{}\n", command.name, command.summary);
    return text + "\nExamples:\n"
                  "  lcdctl write 1 Hello\n"
                  "  lcdctl write 2 \"$(date +%R)\" --align right\n"
                  "  lcdctl show\n"
                  "  lcdctl write --help\n"
                  "\nExit status:\n"
                  "  0  Done: the display shows it, or lcdctl says why not\n"
                  "  1  The request was refused\n"
                  "  2  The command line is wrong\n"
                  "  3  No daemon, or no permission\n"
                  "  4  Accepted, but the display does not work\n"
                  "  5  Answered with no, cancelled or timed out";
}

std::string examples_of(const Verb& verb) {
    std::string text = "Examples:";
    for (const std::string_view example : verb.examples)
        text += fmt::format("\n  lcdctl {}", example);
    if (verb.draws_at_row())
        text += "\n\nWith nothing after ROW, it shows each line from a pipe as it arrives.";
    if (verb.takes_text() || verb.takes_items())
        text += "\n\nIn a script, put -- before text that could start with two dashes.";
    return text;
}

std::string description_of(const Verb* command) {
    if (command == nullptr)
        return "Writes to the character LCD that hd44780d drives.";
    return std::string(command->summary) + '.';
}

using FlagValues = std::map<std::string_view, std::optional<std::string>>;

void add_command(FlagParser& parser, const Verb& command, FlagValues& values) {
    parser.set_usage(fmt::format("lcdctl {} [OPTIONS] {}", command.name, command.usage()));
    parser.set_footer([&command] { return examples_of(command); });
    for (const Option& option : command.options) {
        const std::string name = fmt::format("--{}", option.name);
        const std::string label = option.value.label();
        parser.add_repeatable({.name = name, .placeholder = label, .help = option.help},
                              values[option.name]);
    }
}

void add_common_flag(FlagParser& parser, std::string_view name, std::string& value) {
    const Option& option = *std::ranges::find(common_flags(), name, &Option::name);
    const std::string flag = fmt::format("--{}", name);
    const std::string label = option.value.label();
    parser.add_value({.name = flag, .placeholder = label, .help = option.help}, value);
}

} // namespace

std::optional<Invocation> parse_command_line(const std::vector<std::string>& words) {
    const SortedWords sorted = sort_words(words);
    Target target;
    FlagValues values;
    FlagParser parser("lcdctl", description_of(sorted.command));
    if (sorted.command != nullptr) {
        add_command(parser, *sorted.command, values);
    } else {
        parser.set_usage("lcdctl COMMAND [OPTIONS] [ARGUMENT...]");
        parser.set_footer(overview);
    }
    add_common_flag(parser, "socket", target.socket);
    add_common_flag(parser, "instance", target.instance);
    parser.add_version();
    if (!parser.parse(sorted.flags))
        return std::nullopt;
    if (sorted.command == nullptr)
        throw Error(ErrorCode::syntax, "no command given");

    Request request(*sorted.command);
    for (const auto& [name, value] : values) {
        if (value)
            request.set(name, *value);
    }
    request.take_words(sorted.operands);
    const bool has_text =
        request.verb->takes_text() && sorted.operands.size() > request.arguments.size();
    return Invocation{target, request, has_text};
}

} // namespace hd44780::client
