#pragma once

#include "lcdpages/values/source.h"
#include "runtime/event_loop.h"

namespace hd44780::pages {

class PushedValues;

/// What a read job gets from its owner. It outlives the job.
struct JobContext {
    EventLoop& loop;
    PushedValues& pushed;
    /// It must not destroy the job. After the last outcome, the job has ended.
    std::function<void(ReadOutcome outcome, bool is_last)> deliver;
    bool is_first_job = true; ///< Of its source.
};

/// One run of a source. For the event loop's thread only. Destroying it cancels it, and does not
/// wait.
class ReadJob {
public:
    ReadJob(const ReadJob&) = delete;
    ReadJob& operator=(const ReadJob&) = delete;
    virtual ~ReadJob() = default;

protected:
    explicit ReadJob(const JobContext& context) : context_(context) {}

    void post(ReadOutcome outcome) { context_.deliver(std::move(outcome), false); }
    void end(ReadOutcome outcome) { context_.deliver(std::move(outcome), true); }

private:
    const JobContext& context_;
};

/// Calls `read`, and makes a failure of what it throws.
ReadOutcome attempt(const std::function<ReadOutcome()>& read);

} // namespace hd44780::pages
