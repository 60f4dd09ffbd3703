#include "lcdpages/values/sampler.h"

#include "runtime/logging.h"

namespace hd44780::pages {
namespace {

/// A job may take this much longer than the last one did, before the last reading counts as old.
Duration allowed_delay(const Source::Traits& traits) {
    return std::max<Duration>(2s, std::min(traits.every, traits.timeout + 1s));
}

} // namespace

Sampler::Sampler(const Context& context, Derivation derivation)
    : context_(context), recorder_(context.recording, std::move(derivation), context.now()),
      job_context_{
          .loop = context.loop,
          .pushed = context.pushed,
          .deliver = [this](ReadOutcome outcome,
                            bool is_last) { take(std::move(outcome), is_last); },
      } {}

void Sampler::redefine(Derivation derivation) {
    const bool has_new_values = recorder_.redefine(std::move(derivation), context_.now());
    if (has_new_values && !is_running_)
        due_ = {};
}

void Sampler::hurry() {
    if (!traits().keeps_running && !traits().is_instant)
        due_ = {};
}

Time Sampler::update(Time now, const ClockTicks& ticks) {
    const Time needed_from = std::exchange(needed_from_, Time::max());
    if (!is_running_)
        job_.reset();
    if (now >= stale_at_) {
        stale_at_ = Time::max();
        recorder_.forget();
    }
    const Time first_start = start_for(needed_from, ticks);
    if (!is_running_ && now + tick_slack >= std::max(first_start, due_))
        start(now, ticks);

    Time next = recorder_.expire(now);
    if (!is_running_)
        return std::min(next, std::max(first_start, due_));
    if (traits().keeps_running)
        return next;
    if (stale_at_ != Time::max())
        return std::min(next, stale_at_);
    if (!is_late_ && now >= late_at()) {
        is_late_ = true;
        recorder_.fail_unread({.cause = "it takes longer than usual to read"}, now);
    }
    return is_late_ ? next : std::min(next, late_at());
}

Time Sampler::start_for(Time needed, const ClockTicks& ticks) const {
    // What a stream prints before its page shows must not be missed.
    if (traits().keeps_running && recorder_.has_used_value())
        return {};
    if (needed == Time::max())
        return needed;
    Duration lead = 1s; // For the second call that a rate needs.
    if (last_took_)
        lead += *last_took_ * 3 / 2;
    else if (!traits().is_instant)
        lead += std::min<Duration>(traits().timeout, 1min);
    return ticks.nearest(needed - lead);
}

Time Sampler::next_due(Time now, const ClockTicks& ticks) const {
    const Duration every = traits().every;
    if (traits().follows_clock)
        return ticks.after(now + tick_slack, every);
    if (every < 1s)
        return now + every;
    const bool keeps_step = traits().is_instant && 1min % every == 0s;
    return ticks.nearest(now + every, keeps_step ? every : 1s);
}

Time Sampler::late_at() const {
    if (last_took_)
        return started_ + *last_took_ + allowed_delay(traits()) - 1s;
    return started_ + traits().timeout + 2s;
}

void Sampler::start(Time now, const ClockTicks& ticks) {
    if (log::debug_enabled() && !traits().is_instant)
        log::debug("reading " + derivation().source().identity);
    started_ = now;
    due_ = next_due(now, ticks);
    is_running_ = true;
    is_late_ = false;
    try {
        job_ = derivation().source().start(job_context_);
    } catch (const std::exception& error) {
        take({.failure = failure_from(error)}, true);
    }
    job_context_.is_first_job = false;
}

void Sampler::take(ReadOutcome outcome, bool is_last) {
    const Time now = context_.now();
    if (is_last)
        plan_next_job(outcome, now);
    if (!outcome.lifetime)
        outcome.lifetime = traits().expires;
    if (now < stale_at_ || outcome.failure)
        recorder_.record(std::move(outcome), now);
    context_.wake_up();
}

void Sampler::plan_next_job(const ReadOutcome& last, Time now) {
    is_running_ = false;
    if (traits().keeps_running) {
        // One that keeps ending at once is tried ever less often.
        constexpr int most_doublings = 7;
        if (now - started_ > 1min)
            early_ends_ = 0;
        else
            early_ends_ = std::min(early_ends_ + 1, most_doublings);
        due_ = now + 500ms * (1 << early_ends_);
        return;
    }
    if (!last.reading && !last.failure) {
        due_ = now + 250ms; // It needs a second call.
        return;
    }
    // If it seems to have taken longer, this program was held up, and the result lay waiting.
    const Duration took = std::min(now - started_, traits().timeout);
    last_took_ = took;
    if (last.failure) {
        due_ = std::min(due_, now + 1min);
        stale_at_ = Time::max();
    } else {
        stale_at_ = std::max(due_, started_ + took) + took + allowed_delay(traits());
    }
}

} // namespace hd44780::pages
