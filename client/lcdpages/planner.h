#pragma once

#include "lcdpages/alerts/alerts.h"
#include "lcdpages/mqtt/broker.h"
#include "lcdpages/pages/pager.h"
#include "lcdpages/pages_file.h"
#include "lcdpages/players/players.h"
#include "lcdpages/values/values.h"

namespace hd44780::pages {

/// Joins a file's values, pages and alerts, and so decides what should show. It knows nothing of a
/// daemon, and goes on while there is none.
class Planner {
public:
    /// `wake_up` and `now` are as in Values::Callbacks.
    Planner(EventLoop& loop, Complaints& complaints, std::function<void()> wake_up,
            std::function<Time()> now = steady_now);

    /// In the place of the last one. What is the same in both goes on undisturbed. The pages must
    /// fit the module.
    void set_file(PagesFile file, Time now, const ClockTicks& ticks);
    /// Does what is due. Returns when it must be called again. `further` are others' needs.
    Time step(Time now, const ClockTicks& ticks, const Needs& further = {});
    void read_again(const Names& names) { values_.read_again(names); }

    const Readings& readings() const { return values_.readings(); }
    PushedValues& pushed() { return values_.pushed(); }
    Pager& pager() { return pager_; }
    Alerts& alerts() { return alerts_; }
    Players& players() { return players_; }
    /// The topics' values listen to it. The planner does not configure it.
    Broker& broker() { return broker_; }

private:
    Needs needs_at(Time now, const ClockTicks& ticks, Needs needs) const;

    Pager pager_;
    Alerts alerts_;
    Broker broker_;
    Values values_;
    Players players_;
};

} // namespace hd44780::pages
