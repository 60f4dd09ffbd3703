#pragma once

#include "base/clock.h"

namespace hd44780::pages {

/// Adds up the clicks of a knob, for a player that takes one volume at a time. A click counts from
/// what the last one asked for, since the player's own number may be late, or rounded to the steps
/// of its mixer. It has no clock and no I/O.
class VolumeKnob {
public:
    /// `reported` is the player's volume.
    void turn(int amount, int reported, Time now);
    void set(int percent);

    /// The volume to send now, if any. Nothing more is given until note_answer().
    std::optional<int> take_next();
    /// If the player may still have to report the volume, `is_reported` is false.
    void note_answer(bool is_reported, Time now);
    /// The player's volume has changed.
    void note_report(Time now);
    /// Drops the clicks that wait, as after a failure.
    void reset() { *this = {}; }

private:
    bool is_turning(Time now) const { return is_sending_ || is_due_ || now < reports_until_; }

    std::optional<int> wanted_;
    bool is_due_ = false;
    bool is_sending_ = false;
    Time reports_until_; ///< Until then, a new volume is taken for the result of a click.
};

} // namespace hd44780::pages
