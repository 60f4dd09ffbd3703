#pragma once

#include "lcdpages/alerts/alert.h"

namespace hd44780::pages {

/// Decides when one alert sounds: once as its value crosses the threshold, and not again until the
/// value has been well back, or a little back for an hour, or has expired. It has no clock.
class Trigger {
public:
    explicit Trigger(Alert alert) : alert_(std::move(alert)) {}

    const Alert& alert() const { return alert_; }
    /// For one with the same fingerprint.
    void replace_alert(Alert alert) { alert_ = std::move(alert); }

    /// Takes each reading, failure and expiry of the value. Returns whether the alert sounds.
    bool take(const ValueState& state, Time now);
    /// The same for what the time alone brings: `missing` and `repeat`.
    bool advance(const ValueState& state, Time now);
    /// When advance() next may sound it.
    Time next_change(const ValueState& state) const;

    /// Whether the last reading that could be judged passed the test.
    bool has_passed() const { return has_passed_; }
    bool is_missing() const { return is_missing_; }

private:
    /// Notes the text. Returns whether it is one that the alert has not sounded for.
    bool is_other_text(const Reading& reading);
    void end_episode();
    Time next_repeat(const ValueState& state) const;

    Alert alert_;
    bool has_passed_ = false;
    bool is_missing_ = false;
    bool has_sounded_ = false; ///< For the test, since the value was last well back.
    Time last_sounded_;
    std::optional<Time> calm_since_;
    Names heard_texts_;
};

} // namespace hd44780::pages
