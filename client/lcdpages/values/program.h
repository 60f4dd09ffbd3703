#pragma once

#include "base/error.h"
#include "lcdpages/values/errand.h"

namespace hd44780::pages {

/// A running program, and its output. When this ends, so does it, with whatever it started.
class Program {
public:
    Program(Errand& errand, std::vector<std::string> command);
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;
    ~Program();

    /// The next piece of output: empty at the deadline, and nothing once the program has ended.
    std::optional<std::string> read(Time deadline);
    /// All of the output. Throws if it takes too long, or is too much.
    std::string read_to_end(Duration timeout);
    /// Ends it. Returns its exit status, or 128 and its signal.
    int finish();
    /// After finish(): that status, and the start of its error output.
    Error failure() const;

private:
    bool has_ended() const;

    Errand& errand_;
    Fd output_;
    Fd errors_;
    pid_t id_ = 0;
    std::string complaint_;
    std::size_t error_bytes_ = 0; ///< Since the last output.
    std::optional<int> status_;
};

} // namespace hd44780::pages
