#pragma once

#include "common/link.h"

namespace hd44780::client {

/// Makes the terminal's keyboard stand in for the display's keys, for as long as it lives.
class TerminalKeys {
public:
    /// Whether this process is in the foreground of a terminal that is its input and output.
    static bool are_possible();

    explicit TerminalKeys(const Target& target);
    TerminalKeys(const TerminalKeys&) = delete;
    TerminalKeys& operator=(const TerminalKeys&) = delete;
    ~TerminalKeys();

    /// Passes keys on until `other` has something to read.
    void serve_until_news(const Link& other);

private:
    Link link_;
};

} // namespace hd44780::client
