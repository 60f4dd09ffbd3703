#include "parts.h"
#include "protocol/bus_interface.h"

#include <iomanip>

namespace hd44780::reference {
namespace {

void write_comment(std::ostream& out, std::string_view text) {
    if (text.find("--") != text.npos)
        throw std::runtime_error("an XML comment cannot have two dashes: " + std::string(text));
    out << "    <!-- " << text << " -->\n";
}

/// `direction` is empty for a signal's.
void write_arguments(std::ostream& out, const std::vector<BusArgument>& arguments,
                     std::string_view direction) {
    for (const BusArgument& argument : arguments) {
        out << "      <arg name=" << std::quoted(argument.name)
            << " type=" << std::quoted(argument.signature);
        if (!direction.empty())
            out << " direction=" << std::quoted(direction);
        out << "/>\n";
    }
}

} // namespace

void write_bus_members(std::ostream& out) {
    for (const bus::Member& method : bus::methods()) {
        write_comment(out, method.description);
        out << "    <method name=" << std::quoted(method.name) << ">\n";
        write_arguments(out, method.arguments, "in");
        write_arguments(out, method.results, "out");
        out << "    </method>\n";
    }
    out << '\n';
    for (const bus::Member& signal : bus::signals()) {
        write_comment(out, signal.description);
        out << "    <signal name=" << std::quoted(signal.name) << ">\n";
        write_arguments(out, signal.arguments, "");
        out << "    </signal>\n";
    }
    out << '\n';
    for (const bus::Property& property : bus::properties()) {
        write_comment(out, property.description);
        out << "    <property name=" << std::quoted(property.name)
            << " type=" << std::quoted(property.signature) << " access=\"read\"/>\n";
    }
}

} // namespace hd44780::reference
