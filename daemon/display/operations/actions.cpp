#include "display/operations/actions.h"

#include <array>

namespace hd44780 {
namespace {

void press_keys(const Request& request, Panel& panel) {
    panel.press(request);
}

constexpr auto action_handlers = std::to_array<Handler<void (*)(const Request&, Panel&)>>({
    {"press", press_keys},
});

} // namespace

void perform_action(const Request& request, Panel& panel) {
    handler_of(*request.verb, action_handlers)(request, panel);
}

} // namespace hd44780
