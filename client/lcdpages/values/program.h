#pragma once

#include "lcdpages/values/failure.h"
#include "runtime/child_watch.h"

namespace hd44780::pages {

struct ProgramEnd {
    int status = 0;     ///< Its exit status, or 128 and its signal.
    std::string errors; ///< The end of its error output.
    Failure killed_for; ///< If it was killed from here.

    bool has_failed() const { return killed_for || status != 0; }
    ReadError failure() const;
};

/// One run of a program, within limits. When this goes, so does the program, with whatever it
/// started.
class Program {
public:
    struct Options {
        std::vector<std::string> command;
        std::vector<std::string> variables; ///< NAME=VALUE
        std::optional<Duration> timeout;
    };

    struct Callbacks {
        /// Gets each piece of its output. What this throws kills it.
        std::function<void(std::string_view piece)> output;
        /// Gets the end of its error output, each time that has grown. It may be empty.
        std::function<void(std::string_view errors)> errors;
        /// Even for one that is killed, only when it has ended, so that stuck ones do not pile up.
        /// Only this may destroy the program.
        std::function<void(const ProgramEnd& ended)> ended;
    };

    /// Throws if it cannot be run.
    Program(EventLoop& loop, Options options, Callbacks callbacks);

    /// For Callbacks::output. It throws beyond `most_bytes`.
    static std::function<void(std::string_view)> collect_in(std::string& output,
                                                            std::size_t most_bytes);

private:
    void kill(const Failure& reason);
    void on_output(std::string_view piece);
    void on_errors(std::string_view piece);
    void on_end(int status);

    Callbacks callbacks_;
    ProgramEnd end_;
    std::size_t error_bytes_ = 0; ///< Since the last output.
    ChildWatch child_;
    Timer deadline_;
};

} // namespace hd44780::pages
