#pragma once

#include "base/clock.h"
#include "base/error.h"
#include "common/target.h"

#include <functional>
#include <list>
#include <string>
#include <string_view>
#include <vector>

namespace hd44780::client {

/// Requests, replies and events on one connection to the daemon. Nothing here blocks: its owner
/// waits for the descriptor, and then calls transmit() and receive(). Link does that with poll(),
/// and LoopLink on an event loop.
class Channel {
public:
    /// Gets a line from the daemon, for parse_reply(). It may make requests. What it throws leaves
    /// receive(), after which the channel is good only to be closed.
    using Handler = std::function<void(std::string_view line)>;

    /// How long the daemon may be silent while it owes a reply.
    static constexpr Duration patience = 30s;

    /// `on_event` gets the lines that answer no request: events, and why the daemon hangs up.
    Channel(DaemonSocket socket, Handler on_event)
        : socket_(std::move(socket)), on_event_(std::move(on_event)) {}

    /// Queues one line. Throws ErrorCode::limit if too much is still unsent.
    void request(std::string_view line, Handler on_reply);
    /// Queues changes as a batch. `on_reply` gets the one reply that tells of them all.
    void request_together(const std::vector<std::string>& lines, Handler on_reply);

    /// Sends as much as the socket takes. A failure shows in receive(), after any line in which the
    /// daemon says why it hung up.
    void transmit();
    /// Reads once, and hands each whole line to its handler. Throws ErrorCode::device at the end.
    void receive();

    int descriptor() const { return socket_.fd.get(); }
    bool has_unsent() const { return !output_.empty(); }
    bool has_unanswered() const { return !unanswered_.empty(); }
    /// What to throw when `patience` has run out.
    Error silence() const;

private:
    void check_room() const;
    void queue(std::string_view line, Handler on_reply);
    void dispatch(std::string_view line);

    DaemonSocket socket_;
    Handler on_event_;
    std::string output_;
    std::string input_;
    std::list<Handler> unanswered_; ///< Replies come in the order of their requests.
};

/// The message of a refusal, without the request's place in its batch.
std::string cause_of_refusal(const Error& error);

} // namespace hd44780::client
