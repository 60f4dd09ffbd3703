#include "display/operations/actions.h"

#include <array>

namespace hd44780 {
namespace {

void press_keys(const Request& request, const Backend& backend) {
    std::vector<std::string> keys; // All are checked before any acts.
    keys.reserve(request.arguments.size());
    for (const std::string& word : request.arguments)
        keys.push_back(parse_key_name(word));
    for (const std::string& key : keys) {
        backend.keys.handle({key, KeyAction::press});
        backend.keys.handle({key, KeyAction::release});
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
