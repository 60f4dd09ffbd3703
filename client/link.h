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

private:
    std::string path_;
    Fd socket_;
    std::string input_;
};

} // namespace hd44780::client
