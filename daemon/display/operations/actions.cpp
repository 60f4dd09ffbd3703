#include "display/operations/actions.h"

#include <array>

namespace hd44780 {
namespace {

KeyEvent parse_click(const std::string& name) {
    const std::size_t dot = name.rfind('.');
    const std::string knob = dot == name.npos ? "" : name.substr(0, dot);
    const std::string way = name.substr(dot + 1);
    for (const KnobTurn turn : {KnobTurn::clockwise, KnobTurn::anticlockwise}) {
        if (way == name_of(turn))
            return click_of(knob, turn);
    }
    throw Error(ErrorCode::invalid,
                "with the option knob, a key must be clockwise or anticlockwise; for a knob that "
                "has a name, NAME.clockwise or NAME.anticlockwise");
}

void press_keys(const Request& request, const Backend& backend) {
    if (request.is_on("knob") && request.is_on("long"))
        throw Error(ErrorCode::invalid,
                    "a knob's click cannot be long; leave out the option long or the option knob");
    std::vector<KeyEvent> presses; // All are checked before any acts.
    for (const std::string& word : request.arguments) {
        KeyEvent event{.key = parse_key_name(word)};
        if (request.is_on("knob"))
            event = parse_click(event.key);
        event.is_simulated = true;
        event.is_simulated_long = request.is_on("long");
        presses.push_back(std::move(event));
    }
    for (KeyEvent& event : presses) {
        backend.keys.handle(event);
        event.action = KeyAction::release;
        backend.keys.handle(event);
    }
}

constexpr auto action_handlers = std::to_array<Handler<void (*)(const Request&, const Backend&)>>({
    {"press", press_keys},
});

} // namespace

void perform_action(const Request& request, const Backend& backend) {
    handler_of(*request.verb, action_handlers)(request, backend);
}

} // namespace hd44780
