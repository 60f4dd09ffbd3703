#include "lcdpages/actions/commands.h"

#include "runtime/logging.h"

namespace hd44780::pages {

bool Commands::is_held_up(const Job& job) const {
    const auto lane = lanes_.find(job.lane);
    return lane != lanes_.end() && lane->second.is_slow && !job.stops_earlier;
}

void Commands::add(Job job) {
    constexpr std::size_t most_waiting = 1024;
    const std::string name = job.lane;
    if (job.stops_earlier)
        lanes_.erase(name);
    Lane& lane = lanes_[name];
    if (job.replaces_earlier)
        lane.waiting.clear();
    if (!lane.waiting.empty() && lane.waiting.back().job == job)
        ++lane.waiting.back().times;
    else if (lane.waiting.size() < most_waiting)
        lane.waiting.push_back({.job = std::move(job)});
    else
        throw Error(ErrorCode::limit, "{} of its commands are still waiting to run", most_waiting);
    if (!lane.program)
        start_next(name);
}

void Commands::start_next(const std::string& name) {
    constexpr Duration slow_time = 2s;
    Lane& lane = lanes_.at(name);
    while (!lane.waiting.empty()) {
        lane.current = lane.waiting.front().job;
        if (--lane.waiting.front().times == 0)
            lane.waiting.pop_front();
        const Job& job = lane.current;
        if (log::debug_enabled())
            log::debug(fmt::format("running for {}: {}", job.title, job.command));
        try {
            lane.is_slow = false;
            lane.slow_timer.emplace(loop_, [this, &lane] {
                lane.is_slow = true;
                callbacks_.slow(lane.current);
            });
            lane.slow_timer->set_in(slow_time);
            lane.program.emplace(
                loop_,
                Program::Options{.command = {"/bin/sh", "-c", job.command},
                                 .variables = job.variables,
                                 .timeout = job.timeout},
                Program::Callbacks{
                    .output = [](std::string_view) {},
                    .ended = [this, name](const ProgramEnd& ended) { on_end(name, ended); },
                });
            return;
        } catch (const Error& error) {
            note_end(lane, {.killed_for = {.cause = error.what()}});
        }
    }
    lanes_.erase(name);
}

void Commands::on_end(const std::string& name, const ProgramEnd& ended) {
    Lane& lane = lanes_.at(name);
    lane.program.reset();
    note_end(lane, ended);
    start_next(name);
}

// Twenty clicks must not wait twenty times for a server that hangs. A slider's last value is
// another job than the one that failed, and so still gets its run.
void Commands::note_end(Lane& lane, const ProgramEnd& ended) const {
    if (ended.killed_for)
        std::erase_if(lane.waiting, [](const Waiting& one) { return !one.job.replaces_earlier; });
    callbacks_.ended(lane.current, ended);
}

} // namespace hd44780::pages
