#pragma once

#include "lcdpages/alerts/trigger.h"

namespace hd44780::pages {

/// A file's alerts: what they need read, and what to send for them. It has no clock and no I/O.
class Alerts {
public:
    struct Notification {
        std::size_t alert = 0; ///< Its place in the file, from 0.
        std::string request;
    };

    explicit Alerts(const std::vector<Alert>& alerts) : triggers_(alerts.begin(), alerts.end()) {}

    /// The values that they watch, and those in the texts of the ones that are about to sound.
    Names wanted_values(const Readings& readings, Time now);
    /// Each stays due until note_sounded(), so that none is lost with a connection.
    std::vector<Notification> due(const Readings& readings, Time now);
    void note_sounded(std::size_t alert, Time now) { triggers_.at(alert).note_sounded(now); }

private:
    std::vector<Trigger> triggers_;
};

} // namespace hd44780::pages
