#pragma once

#include "base/files.h"
#include "lcdpages/values/source.h"

#include <deque>
#include <mutex>

namespace hd44780::pages {

/// A reading, or why there is none.
struct Outcome {
    std::optional<Reading> reading;
    std::string failure;
};

/// One call of a source: all that its thread and the main thread share.
class Errand {
public:
    /// `bell` is an eventfd that is rung at each outcome, if there is one.
    explicit Errand(std::shared_ptr<const Fd> bell = {}) : bell_(std::move(bell)) {}

    // For the source's thread.
    void run(const Source& source);
    void post(Outcome outcome);
    /// Starts a program that cancel() can end. end_program() must follow.
    pid_t start_program(std::vector<std::string> command, int output, int errors);
    /// Kills it, with whatever it has started, and returns its status as waitpid() does.
    int end_program();

    // For the main thread.
    /// Returns whether more may come.
    bool take(std::deque<Outcome>& outcomes);
    void cancel();

private:
    void ring() const;

    std::shared_ptr<const Fd> bell_;
    std::mutex mutex_;
    std::deque<Outcome> outcomes_;
    pid_t program_ = 0;
    bool ended_ = false;
    bool cancelled_ = false;
};

} // namespace hd44780::pages
