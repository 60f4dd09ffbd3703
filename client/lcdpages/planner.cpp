#include "lcdpages/planner.h"

#include "lcdpages/mqtt/topic_values.h"

namespace hd44780::pages {

Planner::Planner(EventLoop& loop, Complaints& complaints, std::function<void()> wake_up,
                 std::function<Time()> now)
    : broker_(loop, complaints), values_(loop, complaints,
                                         {
                                             .wake_up = std::move(wake_up),
                                             .recorded =
                                                 [this](const std::string& value, Time time) {
                                                     alerts_.take(value, readings(), time);
                                                     pager_.take(value, readings(), time);
                                                 },
                                             .now = std::move(now),
                                         }),
      players_(loop, values_, complaints) {}

void Planner::set_file(PagesFile file, Time now, const ClockTicks& ticks) {
    players_.configure(players_wanted_by(file));
    players_.supply(file.values);
    supply_topics(file.values, broker_);
    values_.define(file.values);
    alerts_.set(file.alerts, readings(), now);
    pager_.set_pages(std::move(file.pages), readings(), now);
    values_.update({}, now, ticks); // So that what listens does so from now on.
}

// The readings decide which page and which alert is due, and those may need further values.
Time Planner::step(Time now, const ClockTicks& ticks, const Needs& further) {
    values_.update(needs_at(now, ticks, further), now, ticks);
    pager_.advance(readings(), now, ticks);
    Time next = alerts_.advance(readings(), now);
    const Needs needs = needs_at(now, ticks, further);
    next = std::min(next, values_.update(needs, now, ticks));
    next = std::min(next, values_.log_failures(needs, now));
    pager_.show_if_ready(readings(), now);
    return std::min(next, pager_.next_change(readings(), now, ticks));
}

Needs Planner::needs_at(Time now, const ClockTicks& ticks, Needs needs) const {
    pager_.add_needs(needs, now, ticks);
    alerts_.add_needs(needs, now);
    return needs;
}

} // namespace hd44780::pages
