#include "lcdpages/inspect/listing.h"

#include "base/strings.h"
#include "lcdpages/inspect/snapshot.h"
#include "lcdpages/values/built_in.h"
#include "lcdpages/values/player_values.h"
#include "runtime/logging.h"

namespace hd44780::pages {
namespace {

void print_entry(std::string_view name, std::string_view text) {
    fmt::print("{:<25} {}\n", printable(name), printable(text.empty() ? "(empty)" : text));
}

std::string describe(const Definition& definition, const ValueState& state) {
    if (!state.reading)
        return fmt::format("-- ({})", state.failure.in_full());
    const Reading& reading = *state.reading;
    const bool has_format = definition.shape.format != Format::text;
    if (has_format && !reading.doubt)
        return "(it has fields)";
    const bool is_json = reading.doubt.cause.starts_with("it is JSON");
    if (reading.doubt && (definition.needs_number || has_format || is_json))
        return fmt::format("{} ({})", reading.text, reading.doubt.cause);
    return reading.text;
}

/// As ${NAME}, which is right in a row and wherever else a value is named.
void print_fields(const std::string& holder, const Definitions& definitions,
                  const Snapshot& snapshot) {
    const auto print_defined = [&](const std::string& name) {
        print_entry("${" + name + '}',
                    describe(definitions.at(name), snapshot.readings.state(name)));
    };
    Names defined;
    for (const auto& [name, definition] : definitions) {
        if (definition.field && definition.from == holder)
            defined.insert(name);
    }
    const auto found = snapshot.fields.find(holder);
    const bool has_fields =
        found != snapshot.fields.end() && snapshot.readings.reading(holder) != nullptr;
    const Snapshot::Fields fields = has_fields ? found->second : Snapshot::Fields{};
    for (const auto& [path, text] : fields.texts) {
        const std::string name = fmt::format("{}.{}", holder, path);
        if (defined.erase(name) > 0)
            print_defined(name);
        else
            print_entry("${" + name + '}', text);
    }
    for (const std::string& name : defined)
        print_defined(name);
    if (fields.left_out > 0)
        fmt::print("(More fields of {} are not listed. A list goes on with .8, .9 and so on.)\n",
                   holder);
}

/// Leaves out those whose names the file has taken for values or fields of its own.
void add_player_values(Definitions& definitions, std::vector<std::string>& listed) {
    const auto own = definitions.find("player");
    if (own != definitions.end() && own->second.shape.format != Format::text)
        return;
    for (const std::string_view name : player_value_names()) {
        const auto added =
            definitions.try_emplace(std::string(name), Definition{.source = player_source(name)});
        if (!added.first->second.is_own)
            listed.emplace_back(name);
    }
}

} // namespace

void print_values(PagesFile file, const client::Target& target,
                  std::optional<Duration> stream_patience) {
    const Servers servers = servers_of(file);
    Definitions& definitions = file.values;
    std::vector<std::string> listed;
    for (const std::string& name : available_values()) {
        if (!definitions.contains(name))
            definitions[name] = {.source = built_in_source(name)};
        if (!definitions[name].is_own)
            listed.push_back(name);
    }
    if (servers.players)
        add_player_values(definitions, listed);
    Names names;
    for (const auto& [name, definition] : definitions) {
        names.insert(name);
        if (!definition.field && std::ranges::count(listed, name) == 0)
            listed.push_back(name);
    }

    const Snapshot snapshot = take_snapshot(definitions, names, servers, target, stream_patience);
    for (const std::string& name : listed) {
        const Definition& definition = definitions.at(name);
        print_entry(name, describe(definition, snapshot.readings.state(name)));
        if (definition.shape.format != Format::text)
            print_fields(name, definitions, snapshot);
    }
    std::fflush(stdout);
    for (const std::string& warning : snapshot.warnings)
        log::warning(warning);
}

} // namespace hd44780::pages
