#include "lcdpages/values/values.h"

#include "base/error.h"
#include "base/strings.h"
#include "screen/geometry.h"

#include <sys/eventfd.h>

#include <thread>

namespace hd44780::pages {

Values::Values(const Sources& sources, Complain complain)
    : bell_(std::make_shared<const Fd>(::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK))),
      complain_(std::move(complain)) {
    if (!*bell_)
        throw os_error(ErrorCode::failed, "make an eventfd");
    add(sources);
}

Values::~Values() {
    for (const auto& [name, value] : values_) {
        if (value.errand)
            value.errand->cancel();
    }
}

void Values::add(const Sources& sources) {
    for (const auto& [name, source] : sources)
        values_.try_emplace(name, Value{std::make_shared<const Source>(source)});
}

Time Values::update(const Names& wanted, Time now) {
    eventfd_t ignored = 0;
    ::eventfd_read(bell_->get(), &ignored);
    Time next = Time::max();
    for (auto& [name, value] : values_) {
        collect(name, value, now);
        if (now > value.fresh_until && value.last.reading) {
            value.last = {};
            value.history.clear();
        }
        if (!wanted.contains(name))
            continue;
        // What is read once a second or less goes with the clock's ticks, to save wake-ups.
        const bool with_ticks = value.due - value.started >= 1s;
        if (!value.errand && now >= value.due - (with_ticks ? 500ms : 0ms)) {
            start(value, now);
            collect(name, value, now);
        }
        if (const Duration gap = value.due - value.started; !value.errand && gap > 0s && gap < 1s)
            next = std::min(next, value.due);
    }
    return next;
}

const Reading* Values::reading(const std::string& name) const {
    const auto& last = values_.at(name).last.reading;
    return last ? &*last : nullptr;
}

void Values::start(Value& value, Time now) {
    value.started = now;
    value.due = now + value.source->every;
    const bool quick = value.source->pace == Source::Pace::quick;
    value.errand = std::make_shared<Errand>(quick ? nullptr : bell_);
    if (quick)
        return value.errand->run(*value.source);
    try {
        // Nothing can end a thread that a dead network disk holds, so none is ever waited for.
        std::thread([errand = value.errand, source = value.source] {
            errand->run(*source);
        }).detach();
    } catch (const std::system_error& error) {
        value.errand->run({[&](Errand&) -> Reading { throw error; }});
    }
}

void Values::collect(const std::string& name, Value& value, Time now) {
    std::deque<Outcome> outcomes;
    if (!value.errand)
        return;
    const bool runs = value.errand->take(outcomes);
    for (Outcome& outcome : outcomes)
        take(name, value, std::move(outcome), now);
    if (runs)
        return;
    value.errand.reset();
    if (value.source->pace == Source::Pace::lasting) {
        // One that keeps ending at once is tried ever less often.
        value.failures = now - value.started > 1min ? 0 : std::min(value.failures + 1, 7);
        value.due = now + 500ms * (1 << value.failures);
    } else if (!value.last.reading) {
        value.due = value.last.failure.empty() ? now + 250ms : std::min(value.due, now + 1min);
    }
}

void Values::take(const std::string& name, Value& value, Outcome outcome, Time now) {
    if (!outcome.failure.empty() && value.last.failure.empty() &&
        (!value.complained || now > *value.complained + 10min)) {
        value.complained = now;
        complain_(fmt::format("{} has no reading: {}", printable(name), outcome.failure));
    }
    if (!outcome.reading || !outcome.reading->number)
        value.history.clear();
    else
        value.history.push_back(*outcome.reading->number);
    if (value.history.size() > most_columns)
        value.history.erase(value.history.begin());
    // The next may take somewhat longer than this one did, before this one counts as old.
    value.fresh_until = value.source->pace == Source::Pace::lasting
                            ? Time::max()
                            : std::max(value.due, now) + (now - value.started) + 2s;
    value.last = std::move(outcome);
}

} // namespace hd44780::pages
