#pragma once

#include "lcdpages/values/program.h"

#include <deque>
#include <map>

namespace hd44780::pages {

/// Runs the commands of actions. Each lane runs one at a time, in their order, and no lane delays
/// another.
class Commands {
public:
    struct Job {
        std::string command; ///< For /bin/sh.
        std::vector<std::string> variables;
        Duration timeout{};
        std::string title;
        std::string lane;
        bool replaces_earlier = false;
        bool stops_earlier = false; ///< Even the one that runs.
        bool operator==(const Job&) const = default;
    };

    struct Callbacks {
        /// It has run for some seconds, and goes on.
        std::function<void(const Job& job)> slow;
        /// If it had to be killed, the jobs that wait in its lane are dropped. It must add no job.
        std::function<void(const Job& job, const ProgramEnd& ended)> ended;
    };

    Commands(EventLoop& loop, Callbacks callbacks)
        : loop_(loop), callbacks_(std::move(callbacks)) {}

    /// Whether it would wait behind one that is slow.
    bool is_held_up(const Job& job) const;
    /// Throws if too many wait.
    void add(Job job);

private:
    struct Waiting {
        Job job;
        std::size_t times = 1;
    };

    struct Lane {
        std::deque<Waiting> waiting;
        Job current;
        std::optional<Program> program;
        std::optional<Timer> slow_timer;
        bool is_slow = false;
    };

    /// Removes a lane that has nothing left.
    void start_next(const std::string& name);
    void on_end(const std::string& name, const ProgramEnd& ended);
    void note_end(Lane& lane, const ProgramEnd& ended) const;

    EventLoop& loop_;
    Callbacks callbacks_;
    std::map<std::string, Lane> lanes_;
};

} // namespace hd44780::pages
