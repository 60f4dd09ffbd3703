#include "lcdpages/alerts/trigger.h"

namespace hd44780::pages {

std::optional<Time> Trigger::update(const Reading* reading, Time now) {
    const Condition& condition = alert_.condition;
    if (!condition.can_judge(reading)) {
        waiting_.reset();
        calm_.reset();
    } else if (condition.holds(*reading)) {
        calm_.reset();
        const bool repeats = sounded_ && alert_.repeat > 0s && now - *sounded_ >= alert_.repeat;
        if (!waiting_ && (!sounded_ || repeats))
            waiting_ = now;
    } else {
        waiting_.reset();
        if (!calm_)
            calm_ = now;
        const bool is_well_back = -condition.excess(*reading) >= alert_.margin;
        if (is_well_back || now - *calm_ >= 1h)
            sounded_.reset();
    }
    return waiting_;
}

void Trigger::note_sounded(Time now) {
    sounded_ = now;
    waiting_.reset();
}

} // namespace hd44780::pages
