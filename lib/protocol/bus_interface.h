#pragma once

#include "protocol/verb.h"

/// The D-Bus interface as data, for the daemon's object and for the introspection file alike. Like
/// the table of verbs, it needs nothing but the standard library.
namespace hd44780::bus {

constexpr const char* object_path = "/io/hd44780d1/display";
constexpr const char* interface_name = "io.hd44780d1.Display";

/// A method or a signal.
struct Member {
    std::string_view name;
    std::vector<BusArgument> arguments;
    std::vector<BusArgument> results;
    std::string description;
    const Verb* verb = nullptr; ///< Null for Apply, whose requests name their verbs; and a signal.
};

/// It is read-only, and signals its changes.
struct Property {
    const char* name;
    const char* signature;
    const char* description;
};

/// Those of each verb's row, and Apply.
std::vector<Member> methods();
/// Null unless a row has a method of that name.
const Verb* verb_of_method(std::string_view name);
std::vector<Member> signals();
std::vector<Property> properties();

} // namespace hd44780::bus
