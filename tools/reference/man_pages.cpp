#include "flags.h"
#include "lcdctl/command_table.h"
#include "lcdpages/flags.h"
#include "parts.h"

#include <span>

namespace hd44780::reference {
namespace {

/// Plain text, as roff that prints it.
std::string roff(std::string_view text) {
    std::string escaped;
    if (text.starts_with('.') || text.starts_with('\''))
        escaped = R"(\&)";
    for (const char byte : text) {
        if (byte == '\\')
            escaped += R"(\e)";
        else if (byte == '-')
            escaped += R"(\-)";
        else
            escaped += byte;
    }
    return escaped;
}

std::string bold(std::string_view text) {
    return R"(\fB)" + roff(text) + R"(\fR)";
}

std::string italic(std::string_view text) {
    return R"(\fI)" + roff(text) + R"(\fR)";
}

void write_options(std::ostream& out, const std::vector<Option>& options) {
    for (const Option& option : options) {
        out << ".TP\n" << bold("--" + std::string(option.name));
        if (!option.is_switch())
            out << ' ' << italic(option.value.label());
        out << '\n' << roff(option.help) << ".\n";
    }
}

std::string heading_of(const Flag& flag) {
    std::string name = bold(flag.name);
    if (!flag.choices.empty())
        return name + ' ' + bold(flag.choices);
    if (flag.placeholder.starts_with('['))
        return name + "[=" + italic(flag.placeholder.substr(1, flag.placeholder.size() - 2)) + ']';
    if (!flag.placeholder.empty())
        return name + ' ' + italic(flag.placeholder);
    return name;
}

/// Neighbours with the same paragraph share one entry.
void write_flags(std::ostream& out, std::span<const Flag> flags) {
    for (std::size_t i = 0; i < flags.size(); ++i) {
        out << ".TP\n" << heading_of(flags[i]);
        while (i + 1 < flags.size() && flags[i + 1].manual == flags[i].manual) {
            ++i;
            out << ", " << heading_of(flags[i]);
        }
        out << '\n' << flags[i].manual << '\n';
    }
}

} // namespace

void write_lcdctl_commands(std::ostream& out) {
    for (const Verb& command : client::commands()) {
        out << ".TP\n" << bold(command.name);
        if (!command.arguments.empty())
            out << ' ' << italic(command.usage());
        out << '\n' << roff(command.summary) << ".\n";
        if (!command.details.empty())
            out << roff(command.details) << '\n';
        if (command.options.empty())
            continue;
        out << ".RS\n";
        write_options(out, command.options);
        out << ".RE\n";
    }
}

void write_lcdctl_options(std::ostream& out) {
    write_options(out, client::common_flags());
}

void write_daemon_options(std::ostream& out) {
    write_flags(out, daemon_flags);
}

void write_lcdpages_options(std::ostream& out) {
    write_flags(out, pages::flags::all);
}

} // namespace hd44780::reference
