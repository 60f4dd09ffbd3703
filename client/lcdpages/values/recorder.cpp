#include "lcdpages/values/recorder.h"

#include "base/strings.h"
#include "runtime/logging.h"

#include <numeric>

namespace hd44780::pages {
namespace {

Failure expiry_after(Duration lifetime, const Derivation& derivation) {
    Failure failure{.cause = fmt::format("nothing new has come for {:g} s", in_seconds(lifetime))};
    if (lifetime < derivation.source().traits.every)
        failure.cause += R"(; make its "expires" longer than its "every")";
    return failure;
}

} // namespace

Recorder::Recorder(const Context& context, Derivation derivation, Time now)
    : context_(context), derivation_(std::move(derivation)),
      has_used_value_(derivation_.has_used_member()) {
    for (const Derivation::Member& member : derivation_.members())
        slots_.push_back(new_slot(member, now));
}

bool Recorder::redefine(Derivation derivation, Time now) {
    std::map<std::string_view, std::size_t> old_places;
    for (std::size_t place = 0; place < slots_.size(); ++place)
        old_places[derivation_.members()[place].name] = place;
    std::vector<Slot> slots;
    std::vector<std::size_t> new_places;
    for (const Derivation::Member& member : derivation.members()) {
        const auto old = old_places.find(member.name);
        if (old != old_places.end() &&
            derivation_.members()[old->second].fingerprint == member.fingerprint) {
            slots.push_back(slots_[old->second]);
        } else {
            new_places.push_back(slots.size());
            slots.push_back(new_slot(member, now));
        }
    }
    derivation_ = std::move(derivation);
    slots_ = std::move(slots);
    has_used_value_ = derivation_.has_used_member();
    if (last_sample_) {
        last_sample_->novelty = Novelty::old;
        record_members(*last_sample_, new_places, now);
    }
    return !new_places.empty();
}

void Recorder::record(ReadOutcome outcome, Time now) {
    if (outcome.warning)
        context_.complaints.tell(derivation_.members().front().name, outcome.warning, now);
    if (!outcome.reading && !outcome.failure)
        return;
    expire(now);
    const Novelty novelty = novelty_of(outcome);
    Sample sample{.outcome = std::move(outcome), .arrived = now, .novelty = novelty};
    std::vector<std::size_t> all(slots_.size());
    std::iota(all.begin(), all.end(), 0);
    record_members(sample, all, now);
    if (derivation_.source().traits.keeps_running)
        last_sample_ = std::move(sample);
}

Time Recorder::expire(Time now) {
    Time next = Time::max();
    for (std::size_t place = 0; place < slots_.size(); ++place) {
        Slot& slot = slots_[place];
        if (slot.expires <= now) {
            const bool has_own_expiry = slots_.front().state->reading.has_value();
            set_absent(slot, Absence::expired, expiry_after(slot.lifetime, derivation_),
                       has_own_expiry ? place : 0, now);
            tell(place, now);
        }
        next = std::min(next, slot.expires);
    }
    return next;
}

void Recorder::forget() {
    for (Slot& slot : slots_) {
        if (!slot.state->reading)
            continue;
        slot.state->reading.reset();
        slot.state->absence = Absence::unread;
        slot.expires = Time::max();
    }
}

void Recorder::fail_unread(const Failure& failure, Time now) {
    for (std::size_t place = 0; place < slots_.size(); ++place) {
        if (!slots_[place].state->is_absent(Absence::unread))
            continue;
        set_absent(slots_[place], Absence::failed, failure, 0, now);
        tell(place, now);
    }
}

Recorder::Slot Recorder::new_slot(const Derivation::Member& member, Time now) const {
    ValueState& state = context_.readings.edit(member.name);
    state = {.quiet_since = now,
             .absent_markup = member.definition.shape.markup_without_reading(placeholder),
             .unread_markup = member.definition.shape.markup_without_reading(wait_sign)};
    return {.state = &state};
}

Novelty Recorder::novelty_of(const ReadOutcome& outcome) {
    const bool is_first = !has_had_outcome_;
    const bool is_same = outcome.version == last_version_;
    has_had_outcome_ = true;
    if (outcome.version)
        last_version_ = outcome.version;
    if (outcome.is_old)
        return Novelty::old;
    if (outcome.is_event)
        return Novelty::event;
    if (!outcome.version)
        return Novelty::state;
    return is_first || is_same ? Novelty::old : Novelty::event;
}

void Recorder::record_members(const Sample& sample, const std::vector<std::size_t>& places,
                              Time now) {
    const ReadOutcome& outcome = sample.outcome;
    const Time taken = sample.arrived - outcome.age;
    const bool is_over = outcome.lifetime && taken + *outcome.lifetime <= now;
    std::vector<Derivation::Result> results(slots_.size(), {.failure = outcome.failure});
    if (outcome.reading && !is_over)
        results = derivation_.derive(*outcome.reading, context_.found_field);

    std::vector<std::size_t> changed;
    for (const std::size_t place : places) {
        Slot& slot = slots_[place];
        Derivation::Result& result = results[place];
        if (result.reading) {
            set_reading(slot, std::move(*result.reading), sample);
        } else if (outcome.reading && is_over) {
            set_absent(slot, Absence::expired, expiry_after(*outcome.lifetime, derivation_), 0,
                       now);
            slot.state->quiet_since = taken;
        } else if (!result.is_passed_over) {
            set_absent(slot, outcome.absence, result.failure, result.failed_member, now);
        } else if (!slot.state->reading && slot.state->absence != Absence::expired) {
            set_absent(slot, Absence::awaited, result.failure, result.failed_member, now);
        } else {
            continue;
        }
        changed.push_back(place);
    }
    // Only now, so that an alert's text has all of the fields that came with its value.
    for (const std::size_t place : changed)
        tell(place, now);
}

void Recorder::set_reading(Slot& slot, Reading reading, const Sample& sample) const {
    const std::optional<Duration> lifetime = sample.outcome.lifetime;
    const bool keeps_running = derivation_.source().traits.keeps_running;
    ValueState& state = *slot.state;
    if (!keeps_running || sample.novelty != Novelty::old || !state.reading)
        state.add_to_history(reading.quantity());
    if (state.reading ? state.reading->number.has_value() : state.absence == Absence::unread)
        state.numberless_since = sample.arrived;
    else if (!state.reading)
        state.numberless_since = state.quiet_since;
    state.reading = std::move(reading);
    state.novelty = sample.novelty;
    state.failure = {};
    state.quiet_since = sample.arrived - sample.outcome.age;
    state.never_expires =
        keeps_running && !lifetime && !derivation_.source().traits.tells_each_change;
    slot.expires = lifetime ? state.quiet_since + *lifetime : Time::max();
    slot.lifetime = lifetime.value_or(0s);
}

void Recorder::set_absent(Slot& slot, Absence absence, Failure failure, std::size_t failed_member,
                          Time now) const {
    ValueState& state = *slot.state;
    const bool is_polled = !derivation_.source().traits.keeps_running;
    const bool was_well = state.reading || state.absence == Absence::unread;
    if (was_well && (absence == Absence::inapplicable || (is_polled && absence == Absence::failed)))
        state.quiet_since = now;
    if (is_polled || state.reading)
        state.add_to_history(std::nullopt);
    state.reading.reset();
    state.absence = absence;
    state.failure = std::move(failure);
    state.failed_value = derivation_.members()[failed_member].name;
    slot.expires = Time::max();
}

void Recorder::tell(std::size_t place, Time now) const {
    const std::string& name = derivation_.members()[place].name;
    const std::optional<Reading>& reading = slots_[place].state->reading;
    if (reading && log::debug_enabled())
        log::debug(fmt::format("{} is {}", name, quote(reading->text)));
    if (context_.recorded)
        context_.recorded(name, now);
}

} // namespace hd44780::pages
