#pragma once

#include "base/files.h"

#include <sys/types.h>

#include <string>
#include <vector>

namespace hd44780 {

/// Another program, started with no shell, no input and no signal blocked. It leads a process group
/// of its own, so Ctrl-C does not reach it. This needs no event loop; ChildWatch runs one on a
/// loop.
class Child {
public:
    struct Outcome {
        int status = 0; ///< Its exit status, or 128 and the signal that ended it.
        std::string output;
        std::string errors;
    };

    /// Keeps what it prints for wait(). Throws if the program cannot be run.
    explicit Child(std::vector<std::string> command);
    /// Lets it print to these descriptors. It leads a session, and so has no terminal.
    /// `variables` are NAME=VALUE, and are added to its environment.
    Child(std::vector<std::string> command, int output, int errors,
          std::vector<std::string> variables = {});
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    /// Ends it with SIGTERM if it still runs, and waits for that.
    ~Child();

    /// 0 once it has been waited for.
    pid_t id() const { return id_; }
    bool has_ended() const;
    Outcome wait();
    /// Sends SIGKILL to its process group and its session, unless it has been waited for.
    void kill_group() const;
    /// Leaves it to somebody else to wait for it.
    void release() { id_ = 0; }

private:
    void reap();

    // Files in memory, which unlike pipes never hold the child up.
    Fd output_;
    Fd errors_;
    pid_t id_ = 0;
    int status_ = 0;
};

/// Runs a program to its end.
Child::Outcome run_program(std::vector<std::string> command);

} // namespace hd44780
