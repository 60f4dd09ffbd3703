#include "protocol/bus_interface.h"

#include "protocol/verb_table.h"

namespace hd44780::bus {
namespace {

std::string description_of(const Verb& verb, const BusMethod& method) {
    std::string text = std::string(verb.summary) + '.';
    if (!method.note.empty())
        text.append(" ").append(method.note);
    if (method.is_plain || verb.options.empty())
        return text;
    std::string_view separator = " Options: ";
    for (const Option& option : verb.options) {
        text.append(separator).append(option.name);
        separator = ", ";
    }
    return text + '.';
}

Member member_for(const Verb& verb, const BusMethod& method) {
    Member member{.name = method.name,
                  .arguments = method.arguments,
                  .description = description_of(verb, method),
                  .verb = &verb};
    if (!method.is_plain)
        member.arguments.push_back({"options", "a{sv}"});
    if (verb.replies_with_json())
        member.results.push_back({"result", "a{sv}"});
    return member;
}

} // namespace

std::vector<Member> methods() {
    std::vector<Member> all;
    for (const Verb& verb : verbs()) {
        for (const BusMethod& method : verb.bus)
            all.push_back(member_for(verb, method));
    }
    all.push_back({.name = "Apply",
                   .arguments = {{"requests", "a(sasa{sv})"}},
                   .description = "Make several changes at once, or none. Each is a verb of the "
                                  "socket, its arguments with the text last, and its options."});
    return all;
}

const Verb* verb_of_method(std::string_view name) {
    for (const Verb& verb : verbs()) {
        for (const BusMethod& method : verb.bus) {
            if (method.name == name)
                return &verb;
        }
    }
    return nullptr;
}

std::vector<Member> signals() {
    return {{.name = "Key",
             .arguments = {{"key", "s"}, {"action", "s"}},
             .description = R"(The action is "press", "repeat" or "release".)"},
            {.name = "KeyEvent",
             .arguments = {{"event", "a{sv}"}},
             .description = "Only for a caller of Keys: key, action, taken and perhaps turn."},
            {.name = "Slider",
             .arguments = {{"event", "a{sv}"}},
             .description = "Only for a caller of Ask with live: the slider's new value."},
            {.name = "Value",
             .arguments = {{"event", "a{sv}"}},
             .description =
                 "The event has either set, with the new value, or removed, with a value's name."},
            {.name = "Notice",
             .arguments = {{"event", "a{sv}"}},
             .description = "The event's notice is reloaded, cleared, glyphs or dismissed. With "
                            "dismissed, layer names the notification."}};
}

std::vector<Property> properties() {
    return {
        {"Rows", "u", "The module's height in cells."},
        {"Columns", "u", "The module's width in cells."},
        {"Lines", "as", "The screen: one string a row, one character a cell."},
        {"Backlight", "u", "In percent."},
        {"BacklightLevel", "u", "What Backlight would be with no alarm, so it does not blink."},
        {"BacklightReason", "s",
         "What sets the backlight now: level, page, night, timeout, temporary, screen or alarm."},
        {"UncoveredLayers", "as", "The layers that show, or that only the overlay covers."},
        {"State", "s", R"("ok", or "fault" while the module cannot be driven.)"},
        {"Reason", "s", R"(Why the state is "fault"; empty while it is "ok".)"},
    };
}

} // namespace hd44780::bus
