#include "lcdpages/system/system_action.h"

#include "base/error.h"
#include "base/strings.h"
#include "base/values.h"

#include <array>

namespace hd44780::pages {
namespace {

struct SystemVerb {
    std::string_view name;
    bool takes_unit = false;
    std::string_view while_running;
    std::string_view when_done;
};

constexpr auto system_verbs = std::to_array<SystemVerb>({
    {.name = "poweroff", .while_running = "Shutting down"},
    {.name = "reboot", .while_running = "Rebooting"},
    {.name = "start", .takes_unit = true, .while_running = "Starting", .when_done = "has started"},
    {.name = "stop", .takes_unit = true, .while_running = "Stopping", .when_done = "has stopped"},
    {.name = "restart",
     .takes_unit = true,
     .while_running = "Restarting",
     .when_done = "has restarted"},
});

const SystemVerb& system_verb(std::string_view name) {
    return parse_row("the action", name, system_verbs);
}

/// A pattern or a path would stand for units that the file does not name.
bool is_unit_name(std::string_view name) {
    constexpr std::size_t longest = 255;
    const auto is_allowed = [](char byte) {
        return is_plain_name({&byte, 1}) || byte == '@' || byte == ':' || byte == '\\';
    };
    return name.size() <= longest && std::ranges::all_of(name, is_allowed);
}

} // namespace

SystemAction SystemAction::parse(std::string_view text) {
    const std::vector<std::string_view> words = words_of(text);
    const SystemVerb& verb = system_verb(words.empty() ? "" : words.front());
    if (!verb.takes_unit && words.size() > 1)
        throw Error(ErrorCode::invalid, "{} takes nothing after it", verb.name);
    if (!verb.takes_unit)
        return {.verb = std::string(verb.name)};
    if (words.size() != 2 || !is_unit_name(words[1]))
        throw Error(ErrorCode::invalid, R"({0} needs the name of one unit, as in "{0} smbd")",
                    verb.name);
    return {.verb = std::string(verb.name), .unit = std::string(words[1])};
}

std::string SystemAction::while_running() const {
    return std::string(trim(fmt::format("{} {}", system_verb(verb).while_running, unit)));
}

std::string SystemAction::when_done() const {
    return fmt::format("{} {}", unit, system_verb(verb).when_done);
}

} // namespace hd44780::pages
