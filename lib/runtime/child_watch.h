#pragma once

#include "runtime/child.h"
#include "runtime/event_loop.h"

#include <string_view>

namespace hd44780 {

/// Runs a Child on the event loop, and never waits for it. Whatever the child leaves running is
/// killed at its end. SIGCHLD must be blocked: see block_signals().
class ChildWatch : EventSource {
public:
    using Printed = std::function<void(std::string_view piece)>;

    /// Only `ended` may destroy the watch. It comes last, after all that the child printed.
    struct Callbacks {
        Printed output;
        Printed errors;
        std::function<void(int status)> ended; ///< As Child::Outcome has it.
    };

    /// Throws if the program cannot be run. `variables` are as for Child.
    ChildWatch(EventLoop& loop, std::vector<std::string> command, Callbacks callbacks,
               std::vector<std::string> variables = {});
    /// Kills a child that still runs, and leaves it to the loop to reap.
    ~ChildWatch();

    /// Kills the child and whatever it has started. Only `ended` is called after this.
    void kill();
    /// Sends SIGTERM to the child alone.
    void ask_to_end() const;

private:
    /// Carries one of the child's outputs to its callback.
    class Pipe {
    public:
        Pipe(EventLoop& loop, Printed printed);

        /// The end for the child.
        Fd take_writer() { return std::move(writer_); }
        /// Passes on what the pipe holds now. Returns whether that was anything.
        bool deliver();
        void stop();

    private:
        Fd reader_;
        Fd writer_;
        Printed printed_;
        std::optional<IoWatch> watch_; ///< Until it is stopped.
    };

    void finish();

    Pipe output_;
    Pipe errors_;
    std::function<void(int status)> ended_;
    Child child_;
};

} // namespace hd44780
