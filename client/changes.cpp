// The commands that change the screen.

#include "commands.h"

namespace hd44780::client {

void send_change(const Invocation& invocation) {
    const Verb& verb = *invocation.request.verb;
    if (verb.takes_text() && !invocation.has_text)
        throw Error(ErrorCode::syntax, "too few arguments: {} takes {}", verb.name, verb.usage);
    const std::string line = format_request(invocation.request);
    Link(invocation.target).change(line);
}

void send_sync(const Invocation& invocation) {
    Link link(invocation.target);
    link.send("sync");
    link.receive();
}

} // namespace hd44780::client
