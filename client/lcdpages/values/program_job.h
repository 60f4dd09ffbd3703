#pragma once

#include "lcdpages/values/limits.h"
#include "lcdpages/values/read_job.h"
#include "runtime/child_watch.h"

namespace hd44780::pages {

struct ProgramEnd {
    int status = 0;     ///< Its exit status, or 128 and its signal.
    std::string errors; ///< The end of its error output.

    /// Tells of both.
    ReadError failure() const;
};

/// A read job that runs a program. When the job goes, so does the program, with whatever it
/// started.
class ProgramJob : public ReadJob {
protected:
    ProgramJob(const JobContext& context, std::vector<std::string> command);

    /// Gets each piece of the program's output. What it throws aborts the job.
    virtual void take_output(std::string_view piece) = 0;
    /// Gets the end of its error output, each time that has grown.
    virtual void take_errors(std::string_view /*errors*/) {}
    /// Gives the last outcome, or throws why there is no reading. It is not called after abort().
    virtual ReadOutcome conclude(const ProgramEnd& ended) = 0;

    /// Kills the program. The job ends only when that has, so that stuck ones do not pile up.
    void abort(const std::exception& reason);

private:
    void on_output(std::string_view piece);
    void on_errors(std::string_view piece);
    void on_end(int status);

    std::string errors_;
    std::size_t error_bytes_ = 0; ///< Since the last output.
    Failure abort_reason_;
    ChildWatch child_;
};

/// Makes a reading of all that a program printed, or throws why there is none.
using Interpret = std::function<Reading(const std::string& output, const ProgramEnd& ended)>;

/// Runs a program to its end for each reading. It fails if it takes too long, or prints too much.
Source read_by_program(const std::vector<std::string>& command, Duration timeout,
                       const Interpret& interpret, Source::Traits traits,
                       std::size_t most_bytes = most_text_bytes);

} // namespace hd44780::pages
