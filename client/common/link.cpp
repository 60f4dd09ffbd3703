#include "common/link.h"

#include "base/strings.h"
#include "protocol/reply.h"

#include <poll.h>

namespace hd44780::client {

Link::Link(const Target& target)
    : inbox_(std::make_unique<std::deque<std::string>>()),
      channel_(connect_to(target, IfBusy::wait), into_inbox()) {}

void Link::send(std::string_view lines) {
    for (const std::string_view line : split(lines, '\n'))
        channel_.request(line, into_inbox());
    channel_.transmit();
}

bool Link::is_event_next() {
    wait_for_line();
    return inbox_->front().starts_with("event ");
}

std::string Link::receive() {
    wait_for_line();
    const std::string line = std::move(inbox_->front());
    inbox_->pop_front();
    return std::string(parse_reply(line));
}

nlohmann::json Link::ask(const std::string& query) {
    send(query);
    return nlohmann::json::parse(receive());
}

void Link::change(const std::string& line) {
    send(line + "\nsync");
    receive();
    receive();
}

void Link::change_together(const std::vector<std::string>& lines) {
    channel_.request_together(lines, into_inbox());
    receive();
}

void Link::sync() {
    send("sync");
    receive();
}

Channel::Handler Link::into_inbox() const {
    return [inbox = inbox_.get()](std::string_view line) { inbox->emplace_back(line); };
}

void Link::wait_for_line() {
    while (!has_line()) {
        channel_.transmit();
        wait_for_socket();
        channel_.receive();
    }
}

void Link::wait_for_socket() {
    constexpr auto patience = std::chrono::ceil<std::chrono::milliseconds>(Channel::patience);
    pollfd socket{.fd = descriptor(), .events = POLLIN};
    if (channel_.has_unsent())
        socket.events |= POLLOUT;
    const int timeout_ms = waits_for_ever_ ? -1 : static_cast<int>(patience.count());
    if (::poll(&socket, 1, timeout_ms) == 0)
        throw channel_.silence();
}

} // namespace hd44780::client
