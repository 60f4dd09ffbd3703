#pragma once

#include "content/text/terminal.h"
#include "lcdctl/commands.h"
#include "lcdctl/remarks.h"

/// What the commands that read standard input share.
namespace hd44780::client {

/// All of standard input, as UTF-8. `limit` is in characters.
std::string read_input(std::size_t limit);
/// The same as lines. A carriage return ends one only in a text that has no line feed.
std::vector<std::string> read_input_lines(std::size_t limit);

/// --after, --field and --squeeze.
class LineFilter {
public:
    explicit LineFilter(const Invocation& invocation);

    /// What is wanted of a line, without escape sequences. Nothing, if the line lacks it.
    std::optional<std::string> apply(const std::string& line) const;
    /// Whether it may leave whole lines out.
    bool picks_lines() const { return after_.has_value() || field_ != 0; }

private:
    std::optional<std::string> after_;
    int field_ = 0;
    bool squeeze_;
};

/// Shows changes for as long as a stream lasts, through restarts of the daemon.
class Feed {
public:
    explicit Feed(const Target& target) : target_(target), link_(target) {}

    Link& link() { return link_; }
    /// At once, or not at all. What is showing already is sent again, which renews a ttl.
    void show(const std::vector<Request>& requests);

private:
    Target target_;
    Link link_;
    Remarks remarks_;
};

/// Feeds standard input to `terminal` until it ends. `on_input` follows each piece, and is called
/// again with true when no more has come for a moment.
void read_stream(Terminal& terminal, const std::function<void(bool paused)>& on_input);

} // namespace hd44780::client
