#pragma once

#include "base/files.h"

/// Other programs, started with no shell. Ctrl-C does not reach them.
namespace hd44780::client {

/// The daemon that was built or installed with this program. It may not be on a user's PATH.
std::string daemon_program();

/// "PROGRAM", or "PROGRAM@INSTANCE".
std::string unit_of(std::string_view instance, std::string_view program = "hd44780d");

struct Outcome {
    int status = 0;
    std::string output;
    std::string errors;
};

class Child {
public:
    explicit Child(std::vector<std::string> command);
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    /// Ends it with SIGTERM if it still runs, and waits for that.
    ~Child();

    bool has_ended();
    Outcome wait();

private:
    // Files in memory, which unlike pipes never hold the child up.
    Fd output_;
    Fd errors_;
    pid_t id_ = 0; ///< 0 once it has ended.
    int status_ = 0;
};

inline Outcome run_program(std::vector<std::string> command) {
    return Child(std::move(command)).wait();
}

} // namespace hd44780::client
