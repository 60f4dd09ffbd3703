#include "lcdpages/alerts.h"

namespace hd44780::pages {

std::optional<Time> Trigger::update(const Reading* reading, Time now) {
    const bool of_text = alert_.test == Alert::Test::is || alert_.test == Alert::Test::is_not;
    if (reading == nullptr || (!of_text && !reading->number))
        return waiting_ = calm_ = std::nullopt;
    const double excess = of_text ? 0
                                  : (*reading->number - alert_.threshold) *
                                        (alert_.test == Alert::Test::above ? 1 : -1);
    const bool holds =
        of_text ? (reading->text == alert_.word) == (alert_.test == Alert::Test::is) : excess > 0;
    if (!holds) {
        calm_ = calm_.value_or(now);
        if (-excess >= alert_.margin || now - *calm_ >= 1h)
            sounded_.reset();
        return waiting_ = std::nullopt;
    }
    calm_.reset();
    if (!sounded_ || (alert_.repeat > 0s && now - *sounded_ >= alert_.repeat))
        waiting_ = waiting_.value_or(now);
    return waiting_;
}

void Trigger::note_sounded(Time now) {
    sounded_ = now;
    waiting_.reset();
}

} // namespace hd44780::pages
