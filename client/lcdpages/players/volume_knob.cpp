#include "lcdpages/players/volume_knob.h"

#include <cstdlib>

namespace hd44780::pages {

void VolumeKnob::turn(int amount, int reported, Time now) {
    // A player that is further off has ignored the clicks, and must not jump when it next obeys.
    constexpr int coarsest_step = 25;
    int from = reported;
    if (wanted_ && (is_turning(now) || std::abs(*wanted_ - reported) <= coarsest_step))
        from = *wanted_;
    set(from + amount);
}

void VolumeKnob::set(int percent) {
    wanted_ = std::clamp(percent, 0, 100);
    is_due_ = true;
}

std::optional<int> VolumeKnob::take_next() {
    if (!is_due_ || is_sending_)
        return std::nullopt;
    is_due_ = false;
    is_sending_ = true;
    return wanted_;
}

void VolumeKnob::note_answer(bool is_reported, Time now) {
    is_sending_ = false;
    reports_until_ = is_reported ? now : now + 1s;
}

void VolumeKnob::note_report(Time now) {
    if (!is_turning(now))
        wanted_.reset();
}

} // namespace hd44780::pages
