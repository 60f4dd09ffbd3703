#pragma once

#include "lcdpages/alerts/announcer.h"
#include "lcdpages/values/need.h"

#include <list>

namespace hd44780::pages {

/// A file's alerts: what they need read, and what to send for them. It has no clock and no I/O.
class Alerts {
public:
    /// In the place of the last ones. One that watches the same as before does not sound again.
    void set(const std::vector<Alert>& alerts, const Readings& readings, Time now);

    /// For each reading, failure and expiry of any value.
    void take(const std::string& value, const Readings& readings, Time now);
    /// Returns when it must be called again.
    Time advance(const Readings& readings, Time now);
    void add_needs(Needs& needs, Time now) const;
    /// At most one for each alert. Call it again when those have been answered.
    std::vector<Announcement> due(const Readings& readings, Time now);

    /// Does the actions of those that have sounded since the last call.
    void act(const std::function<void(const Action& action, const Occasion& occasion)>& perform);
    /// While they are hushed, none shows.
    void set_hushed(bool is_hushed);

    /// Null if there is none of that name any more.
    Announcer* find(const std::string& name);
    void note_lost();

private:
    std::list<Announcer> announcers_;
    std::list<Announcer> retired_;
    std::multimap<std::string, Announcer*> by_value_;
    int named_ = 0;
    int shown_ = 0;
};

} // namespace hd44780::pages
