#pragma once

#include "lcdpages/values/source.h"
#include "runtime/event_loop.h"

namespace hd44780::pages {

/// What a read job gets from its owner. It outlives the job.
struct JobContext {
    EventLoop& loop;
    /// Tells the owner that there is an outcome to take. It must not destroy the job.
    std::function<void()> wake_up;
};

/// One run of a source, which keeps its outcomes until they are taken. For the event loop's thread
/// only. Destroying it cancels it, and does not wait.
class ReadJob {
public:
    ReadJob(const ReadJob&) = delete;
    ReadJob& operator=(const ReadJob&) = delete;
    virtual ~ReadJob() = default;

    /// Those since the last call, oldest first.
    std::vector<ReadOutcome> take_outcomes() { return std::exchange(outcomes_, {}); }
    bool has_ended() const { return has_ended_; }

protected:
    /// For a job that ends in its constructor, and so need wake nobody.
    ReadJob() = default;
    explicit ReadJob(const JobContext& context) : context_(&context) {}

    void post(ReadOutcome outcome);
    /// Posts the last outcome.
    void end(ReadOutcome outcome);

private:
    const JobContext* context_ = nullptr;
    std::vector<ReadOutcome> outcomes_;
    bool has_ended_ = false;
};

/// Calls `read`, and makes a failure of what it throws.
ReadOutcome attempt(const Read& read);

} // namespace hd44780::pages
