#include "commands.h"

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
    all.push_back({find_verb("sync"), send_sync});
    all.push_back({extended("show", {json}), show_screen});
    all.push_back({extended("status", {json}), show_status});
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
