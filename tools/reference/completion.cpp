#include "lcdctl/command_table.h"
#include "parts.h"

namespace hd44780::reference {
namespace {

void write_offers(std::ostream& out, const std::string& key, const Value& value) {
    out << "    ['" << key << "']='";
    if (value.type == ValueType::file)
        out << '/';
    std::string_view separator;
    for (const std::string_view choice : value.choices) {
        out << separator << choice;
        separator = " ";
    }
    out << "'\n";
}

void write_command(std::ostream& out, const Verb& command) {
    const std::string name(command.name);
    std::vector<Option> options = command.options;
    options.insert(options.end(), client::common_flags().begin(), client::common_flags().end());

    out << "    ['" << name << " -']='--help";
    for (const Option& option : options)
        out << " --" << option.name;
    out << " --version'\n";
    for (const Option& option : options) {
        if (!option.is_switch())
            write_offers(out, name + " --" + std::string(option.name), option.value);
    }
    if (!command.arguments.empty())
        write_offers(out, name, command.arguments.front().value);
}

} // namespace

void write_completion_tables(std::ostream& out) {
    out << "    [lcdctl]='";
    std::string_view separator;
    for (const Verb& command : client::commands()) {
        out << separator << command.name;
        separator = " ";
    }
    out << "'\n";
    write_command(out, {.name = "lcdctl"});
    for (const Verb& command : client::commands())
        write_command(out, command);
}

} // namespace hd44780::reference
