#pragma once

#include "lcdpages/values/read_job.h"

namespace hd44780::pages {

/// Keeps the readings fresh: it starts each value's read job when that is wanted and due. For the
/// event loop's thread only. Its end cancels the jobs that still run.
class Values {
public:
    struct Callbacks {
        /// update() has something to take. It must be called later, not from here.
        std::function<void()> wake_up;
        /// Is told, now and then, why a value has no reading.
        std::function<void(const std::string& message)> complain;
    };

    Values(EventLoop& loop, const Sources& sources, Callbacks callbacks);
    Values(const Values&) = delete;
    Values& operator=(const Values&) = delete;

    /// Those of names that it knows are passed over.
    void add(const Sources& sources);
    /// Takes what has come, and starts what is due of `wanted`. Call it at least once a second.
    /// Returns when one of them is due sooner than that; otherwise Time::max().
    Time update(const Names& wanted, Time now);

    /// They change only in update().
    const Readings& readings() const { return readings_; }

private:
    struct Value {
        Source source;
        std::unique_ptr<ReadJob> job; ///< While it runs.
        Time started;
        Time due;
        Time fresh_until;
        int early_ends = 0; ///< In a row, of a source that should keep running.
        std::optional<Time> complained;

        Duration gap() const { return due - started; }
        bool is_due(Time now) const;
    };

    void start(const std::string& name, Value& value, Time now);
    void collect(const std::string& name, Value& value, Time now);
    void record(const std::string& name, Value& value, ReadOutcome outcome, Time now);
    void end_job(const std::string& name, Value& value, Time now);

    JobContext context_;
    std::function<void(const std::string& message)> complain_;
    Readings readings_;
    std::map<std::string, Value> values_;
};

} // namespace hd44780::pages
