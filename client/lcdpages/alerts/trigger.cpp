#include "lcdpages/alerts/trigger.h"

namespace hd44780::pages {

bool Trigger::take(const ValueState& state, Time now) {
    const Condition& condition = alert_.condition;
    if (calm_since_ && now - *calm_since_ >= 1h)
        end_episode();
    if (now < condition.missing_from(state))
        is_missing_ = false;
    if (!state.reading || !condition.can_judge(state.reading)) {
        // A sensor that fails now and then has not recovered, but a message that is gone is over.
        if (state.is_absent(Absence::expired) || state.is_absent(Absence::awaited))
            end_episode();
        calm_since_.reset();
        return false;
    }
    has_passed_ = condition.passes(*state.reading);
    if (!has_passed_) {
        if (!calm_since_)
            calm_since_ = now;
        if (-condition.excess(*state.reading) >= alert_.margin)
            end_episode();
        return false;
    }
    calm_since_.reset();
    bool sounds = is_other_text(*state.reading) || !has_sounded_;
    if (alert_.sounds_for_each)
        sounds = state.novelty != Novelty::old;
    if (sounds) {
        has_sounded_ = true;
        last_sounded_ = now;
    }
    return sounds;
}

bool Trigger::advance(const ValueState& state, Time now) {
    const bool was_missing = is_missing_;
    is_missing_ = now >= alert_.condition.missing_from(state);
    const bool sounds = (is_missing_ && !was_missing) || now >= next_repeat(state);
    if (sounds)
        last_sounded_ = now;
    return sounds;
}

Time Trigger::next_change(const ValueState& state) const {
    if (is_missing_)
        return next_repeat(state);
    return std::min(next_repeat(state), alert_.condition.missing_from(state));
}

// A state whose figures change, as in "recovery 12%", is the same state. And one that goes to and
// fro between a few texts has nothing new to say.
bool Trigger::is_other_text(const Reading& reading) {
    constexpr std::size_t most_texts = 16;
    if (alert_.condition.test != Condition::Test::is_not)
        return false;
    std::string text = reading.text;
    if (alert_.carries_messages()) {
        const bool is_other = !heard_texts_.contains(text);
        heard_texts_ = {text};
        return is_other;
    }
    std::erase_if(text, [](char byte) { return (byte >= '0' && byte <= '9') || byte == '.'; });
    return heard_texts_.size() < most_texts && heard_texts_.insert(text).second;
}

void Trigger::end_episode() {
    has_passed_ = false;
    has_sounded_ = false;
    calm_since_.reset();
    heard_texts_.clear();
}

Time Trigger::next_repeat(const ValueState& state) const {
    const bool holds = has_passed_ && has_sounded_ && alert_.condition.can_judge(state.reading);
    if (alert_.repeat == 0s || (!holds && !is_missing_))
        return Time::max();
    return last_sounded_ + alert_.repeat;
}

} // namespace hd44780::pages
