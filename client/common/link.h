#pragma once

#include "base/files.h"

#include <nlohmann/json.hpp>

#include <string>

namespace hd44780::client {

/// Which daemon the user named, if any.
struct Target {
    std::string socket;
    std::string instance;
};

/// A connection to the daemon. Failing to reach it throws ErrorCode::device or ::permission, and
/// an error reply throws its own code.
class Link {
public:
    explicit Link(const Target& target);

    /// Sends lines, adding the last line end.
    void send(std::string lines);
    /// What follows "ok" or "event" in the next line.
    std::string receive();
    nlohmann::json ask(const std::string& query);
    /// Sends a change, and returns when the module shows it.
    void change(const std::string& line);
    /// Sends changes as a batch, and returns when the daemon has taken them.
    void change_together(const std::vector<std::string>& lines);
    /// Returns when the module shows every change so far.
    void sync();
    /// From now on, silence from the daemon is no error.
    void wait_for_ever();

    /// For poll(), once has_line() is false.
    int descriptor() const { return socket_.get(); }
    bool has_line() const { return input_.find('\n') != input_.npos; }

private:
    void skip_reply();

    std::string path_;
    Fd socket_;
    std::string input_;
};

} // namespace hd44780::client
