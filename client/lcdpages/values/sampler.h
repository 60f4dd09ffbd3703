#pragma once

#include "lcdpages/values/read_job.h"
#include "lcdpages/values/recorder.h"
#include "lcdpages/values/wall_clock.h"

namespace hd44780::pages {

/// Runs the read jobs of one source: when it is needed and due, and early enough for a slow one.
/// For the event loop's thread only. Its end cancels a job that still runs.
class Sampler {
public:
    /// It outlives its samplers.
    struct Context {
        EventLoop& loop;
        PushedValues& pushed;
        Recorder::Context recording;
        /// update() has something to do. It must be called later, not from here.
        std::function<void()> wake_up;
        std::function<Time()> now;
    };

    Sampler(const Context& context, Derivation derivation);
    Sampler(const Sampler&) = delete;
    Sampler& operator=(const Sampler&) = delete;

    const Derivation& derivation() const { return recorder_.derivation(); }
    /// For other values from the same source. Those that are as they were keep their readings.
    void redefine(Derivation derivation);

    /// A reading must be there from that time on. It holds for the next update().
    void need_from(Time time) { needed_from_ = std::min(needed_from_, time); }
    /// What it reads may have changed, so the next reading is due as soon as one is needed.
    void hurry();
    /// Returns when it must be called again.
    Time update(Time now, const ClockTicks& ticks);

private:
    const Source::Traits& traits() const { return derivation().source().traits; }
    /// When to start reading, for a reading at `needed`.
    Time start_for(Time needed, const ClockTicks& ticks) const;
    Time next_due(Time now, const ClockTicks& ticks) const;
    /// When the job that runs has taken too long.
    Time late_at() const;
    void start(Time now, const ClockTicks& ticks);
    void take(ReadOutcome outcome, bool is_last);
    void plan_next_job(const ReadOutcome& last, Time now);

    const Context& context_;
    Recorder recorder_;
    JobContext job_context_;
    std::unique_ptr<ReadJob> job_;
    bool is_running_ = false;
    bool is_late_ = false;
    Time needed_from_ = Time::max();
    Time started_;
    Time due_;
    Time stale_at_ = Time::max();
    std::optional<Duration> last_took_;
    int early_ends_ = 0; ///< In a row, of a source that should keep running.
};

} // namespace hd44780::pages
