#include "lcdpages/values/values.h"

#include "base/strings.h"

#include <fmt/core.h>

namespace hd44780::pages {

Values::Values(EventLoop& loop, const Sources& sources, Callbacks callbacks)
    : context_{.loop = loop, .wake_up = std::move(callbacks.wake_up)},
      complain_(std::move(callbacks.complain)) {
    add(sources);
}

void Values::add(const Sources& sources) {
    for (const auto& [name, source] : sources)
        values_.try_emplace(name, Value{.source = source});
}

Time Values::update(const Names& wanted, Time now) {
    Time next = Time::max();
    for (auto& [name, value] : values_) {
        collect(name, value, now);
        if (now > value.fresh_until && readings_.reading(name) != nullptr)
            readings_.forget(name);
        if (!wanted.contains(name))
            continue;
        if (!value.job && value.is_due(now))
            start(name, value, now);
        if (!value.job && value.gap() > 0s && value.gap() < 1s)
            next = std::min(next, value.due);
    }
    return next;
}

// What is read once a second or less goes with the nearest of the clock's ticks, to save wake-ups.
bool Values::Value::is_due(Time now) const {
    if (gap() >= 1s)
        return now >= due - 500ms;
    return now >= due;
}

void Values::start(const std::string& name, Value& value, Time now) {
    value.started = now;
    value.due = now + value.source.traits.every;
    try {
        value.job = value.source.start(context_);
    } catch (const std::exception& error) {
        record(name, value, {.failure = error.what()}, now);
        end_job(name, value, now);
    }
    collect(name, value, now);
}

void Values::collect(const std::string& name, Value& value, Time now) {
    if (!value.job)
        return;
    for (ReadOutcome& outcome : value.job->take_outcomes())
        record(name, value, std::move(outcome), now);
    if (value.job->has_ended())
        end_job(name, value, now);
}

void Values::record(const std::string& name, Value& value, ReadOutcome outcome, Time now) {
    const bool starts_to_fail = !outcome.failure.empty() && readings_.failure(name).empty();
    if (starts_to_fail && (!value.complained || now > *value.complained + 10min)) {
        value.complained = now;
        complain_(fmt::format("{} has no reading: {}", printable(name), outcome.failure));
    }
    if (value.source.traits.keeps_running) {
        value.fresh_until = Time::max();
    } else {
        // The next may take somewhat longer than this one did, before this one counts as old.
        value.fresh_until = std::max(value.due, now) + (now - value.started) + 2s;
    }
    readings_.record(name, std::move(outcome));
}

void Values::end_job(const std::string& name, Value& value, Time now) {
    value.job.reset();
    if (value.source.traits.keeps_running) {
        // One that keeps ending at once is tried ever less often.
        constexpr int most_doublings = 7;
        if (now - value.started > 1min)
            value.early_ends = 0;
        else
            value.early_ends = std::min(value.early_ends + 1, most_doublings);
        value.due = now + 500ms * (1 << value.early_ends);
    } else if (!readings_.failure(name).empty()) {
        value.due = std::min(value.due, now + 1min);
    } else if (readings_.reading(name) == nullptr) {
        value.due = now + 250ms; // It needs a second call.
    }
}

} // namespace hd44780::pages
