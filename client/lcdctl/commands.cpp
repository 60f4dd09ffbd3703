#include "lcdctl/commands.h"

#include <algorithm>
#include <array>

namespace hd44780::client {
namespace {

using CommandHandler = Handler<void (*)(const Invocation&)>;

/// The commands that do more than send their request.
constexpr auto command_handlers = std::to_array<CommandHandler>({
    {"tail", tail_input},
    {"batch", send_batch},
    {"set", set_value},
    {"menu", run_menu},
    {"ask", run_ask},
    {"keys", print_keys},
    {"show", show_screen},
    {"watch", watch_screen},
    {"status", show_status},
    {"layers", list_layers},
    {"explain", list_remarks},
    {"glyphs", list_glyphs},
    {"values", list_values},
    {"doctor", run_doctor},
    {"setup", run_setup},
    {"test-pattern", show_test_pattern},
});

bool follows_input(const Invocation& invocation) {
    const bool has_value = invocation.has_text || invocation.request.arguments.size() > 1;
    return invocation.request.verb->draws_at_row() && !has_value;
}

/// Prints the reply, if it has JSON. Otherwise it returns when the module shows the outcome.
void send_request(const Invocation& invocation) {
    const std::string line = format_request(invocation.for_daemon());
    Link link(invocation.target);
    if (invocation.request.verb->replies_with_json())
        fmt::print("{}\n", link.ask(line).dump());
    else
        link.change(line);
}

} // namespace

Request Invocation::for_daemon() const {
    Request plain = request;
    plain.verb = &find_verb(request.verb->name);
    std::erase_if(plain.options, [&](const auto& option) {
        return plain.verb->find_option(option.first) == nullptr;
    });
    return plain;
}

void run_command(const Invocation& invocation) {
    const Verb& command = *invocation.request.verb;
    const auto own = std::ranges::find(command_handlers, command.name, &CommandHandler::verb);
    if (own != command_handlers.end())
        own->function(invocation);
    else if (follows_input(invocation))
        follow_input(invocation);
    else if (command.kind == VerbKind::change)
        send_change(invocation);
    else
        send_request(invocation);
}

} // namespace hd44780::client
