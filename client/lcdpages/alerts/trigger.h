#pragma once

#include "lcdpages/alerts/alert.h"

namespace hd44780::pages {

/// Decides when one alert sounds: once as its value crosses the threshold, and not again until the
/// value has been well back, or a little back for an hour.
class Trigger {
public:
    explicit Trigger(Alert alert) : alert_(std::move(alert)) {}

    const Alert& alert() const { return alert_; }
    /// Takes the newest reading, or none. Returns since when the alert has been waiting to sound.
    std::optional<Time> update(const Reading* reading, Time now);
    void note_sounded(Time now);

private:
    Alert alert_;
    std::optional<Time> waiting_;
    std::optional<Time> sounded_;
    std::optional<Time> calm_; ///< Since when its test has not held.
};

} // namespace hd44780::pages
