#include "common/loop_link.h"

#include "base/strings.h"
#include "protocol/reply.h"

#include <nlohmann/json.hpp>

namespace hd44780::client {
namespace {

Channel::Handler if_accepted(LoopLink::Done done, LoopLink::Failed refused = {}) {
    return [done = std::move(done), refused = std::move(refused)](std::string_view line) {
        try {
            parse_reply(line);
        } catch (const Error& error) {
            if (!refused || error.code() == ErrorCode::device)
                throw;
            refused(error);
            return;
        }
        if (done)
            done();
    };
}

} // namespace

LoopLink::LoopLink(EventLoop& loop, const Target& target, Failed failed)
    : channel_(connect_to(target, IfBusy::fail),
               [this](std::string_view line) { take_event(line); }),
      failed_(std::move(failed)), socket_watch_(loop, channel_.descriptor(), [this] { serve(); }),
      patience_(loop, [this] { fail(channel_.silence()); }) {
    // After a long stall of this program, a reply that waits is read before patience runs out.
    socket_watch_.raise_priority();
}

void LoopLink::ask(std::string_view query, Answer answer) {
    channel_.request(query, [answer = std::move(answer)](std::string_view line) {
        answer(nlohmann::json::parse(parse_reply(line)));
    });
    send();
}

void LoopLink::change_together(const std::vector<std::string>& lines, Done done, Failed refused) {
    channel_.request_together(lines, if_accepted(std::move(done), std::move(refused)));
    send();
}

void LoopLink::request(std::string_view line, Done done, Failed refused) {
    channel_.request(line, if_accepted(std::move(done), std::move(refused)));
    send();
}

void LoopLink::when_answered(Done done) {
    if (channel_.has_unanswered() || !turns_.empty())
        turns_.push_back(std::move(done));
    else
        done();
}

void LoopLink::take_event(std::string_view line) {
    const std::string_view event = parse_reply(line);
    if (on_event_)
        on_event_(nlohmann::json::parse(event));
}

void LoopLink::send() {
    channel_.transmit();
    watch();
}

void LoopLink::serve() {
    try {
        patience_runs_ = false;
        channel_.transmit();
        channel_.receive();
        while (!channel_.has_unanswered() && !turns_.empty()) {
            const Done done = std::move(turns_.front());
            turns_.pop_front();
            done();
        }
        watch();
    } catch (const Error& error) {
        fail(error);
    } catch (const std::exception& error) {
        fail(Error(ErrorCode::failed, "{}", printable(error.what())));
    }
}

void LoopLink::watch() {
    if (has_failed_)
        socket_watch_.suspend();
    else if (channel_.has_unsent())
        socket_watch_.wait_for(EPOLLIN | EPOLLOUT);
    else
        socket_watch_.wait_for(EPOLLIN);

    if (has_failed_ || !channel_.has_unanswered()) {
        patience_runs_ = false;
        patience_.set(std::nullopt);
    } else if (!patience_runs_) {
        patience_runs_ = true;
        patience_.set_in(Channel::patience);
    }
}

void LoopLink::fail(const Error& error) {
    has_failed_ = true;
    watch();
    const Failed failed = failed_; // It may destroy this object.
    failed(error);
}

} // namespace hd44780::client
