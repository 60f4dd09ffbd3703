#pragma once

#include "common/channel.h"

#include <nlohmann/json.hpp>

#include <deque>
#include <memory>
#include <string>

namespace hd44780::client {

/// A Channel for a program with no event loop, which waits for each reply. Failing to reach the
/// daemon throws ErrorCode::device or ::permission, and an error reply throws its own code.
class Link {
public:
    explicit Link(const Target& target);

    /// Sends lines, adding the last line end. receive() gives their replies.
    void send(std::string_view lines);
    /// What follows "ok" or "event" in the next line.
    std::string receive();
    /// Waits for the next line, and tells whether it is an event.
    bool is_event_next();
    nlohmann::json ask(const std::string& query);
    /// Sends a change, and returns when the module shows it.
    void change(const std::string& line);
    /// Sends changes as a batch, and returns when the daemon has taken them.
    void change_together(const std::vector<std::string>& lines);
    /// Returns when the module shows every change so far.
    void sync();
    /// From now on, silence from the daemon is no error.
    void wait_for_ever() { waits_for_ever_ = true; }

    /// For poll(), once has_line() is false.
    int descriptor() const { return channel_.descriptor(); }
    bool has_line() const { return !inbox_->empty(); }

private:
    Channel::Handler into_inbox() const;
    void wait_for_line();
    void wait_for_socket();

    /// On the heap, so that the channel's handlers still find it after a move.
    std::unique_ptr<std::deque<std::string>> inbox_;
    Channel channel_;
    bool waits_for_ever_ = false;
};

} // namespace hd44780::client
