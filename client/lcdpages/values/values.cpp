#include "lcdpages/values/values.h"

namespace hd44780::pages {

Values::Values(EventLoop& loop, Complaints& complaints, Callbacks callbacks)
    : wake_up_(std::move(callbacks.wake_up)), recorded_(std::move(callbacks.recorded)),
      complaints_(complaints), context_{
                                   .loop = loop,
                                   .pushed = pushed_,
                                   .recording = {.readings = readings_,
                                                 .complaints = complaints,
                                                 .recorded =
                                                     [this](const std::string& name, Time now) {
                                                         tell_recorded(name, now);
                                                     },
                                                 .found_field = std::move(callbacks.found_field)},
                                   .wake_up = [this] { wake_up(); },
                                   .now = std::move(callbacks.now),
                               } {}

void Values::define(const Definitions& definitions) {
    std::map<std::string, std::unique_ptr<Sampler>> samplers;
    std::map<std::string, Place> places;
    for (Derivation& derivation : Derivation::of(definitions)) {
        const std::vector<Derivation::Member>& members = derivation.members();
        std::unique_ptr<Sampler>& sampler = samplers[members.front().name];
        const auto old = samplers_.find(members.front().name);
        if (derivation.has_used_member() && old != samplers_.end() &&
            old->second->derivation().source().identity == derivation.source().identity) {
            sampler = std::move(old->second);
            sampler->redefine(std::move(derivation));
        } else {
            sampler = std::make_unique<Sampler>(context_, std::move(derivation));
        }
        for (const Derivation::Member& member : sampler->derivation().members())
            places[member.name] = {sampler.get(), member.definition.needs_number};
    }
    samplers_ = std::move(samplers);
    for (const auto& [name, place] : places_) {
        if (!places.contains(name))
            readings_.remove(name);
    }
    places_ = std::move(places);
}

Time Values::update(const Needs& needs, Time now, const ClockTicks& ticks) {
    for (const Need& need : needs) {
        for (const std::string& name : *need.names)
            places_.at(name).sampler->need_from(need.from);
    }
    is_updating_ = true;
    Time next = Time::max();
    for (const auto& [name, sampler] : samplers_)
        next = std::min(next, sampler->update(now, ticks));
    is_updating_ = false;
    return next;
}

void Values::read_again(const Names& names) {
    for (const auto& [name, place] : places_) {
        if (names.contains(name) || traits_of(name).every <= 1min)
            place.sampler->hurry();
    }
}

Time Values::log_failures(const Needs& needs, Time now) {
    Time next = Time::max();
    for (const Need& need : needs) {
        if (need.from > now)
            continue;
        for (const std::string& name : *need.names)
            next = std::min(next, log_failure(name, now));
    }
    return next;
}

void Values::record_together(const std::function<void()>& deliver) {
    held_names_.emplace();
    run_callback(deliver);
    const std::vector<std::string> names = std::move(*held_names_);
    held_names_.reset();
    for (const std::string& name : names)
        tell_recorded(name, context_.now());
}

const Source::Traits& Values::traits_of(const std::string& name) const {
    return places_.at(name).sampler->derivation().source().traits;
}

void Values::wake_up() const {
    if (!is_updating_)
        wake_up_();
}

void Values::tell_recorded(const std::string& name, Time now) {
    if (held_names_)
        held_names_->push_back(name);
    else if (recorded_)
        recorded_(name, now);
}

Time Values::log_failure(const std::string& name, Time now) {
    constexpr Duration time_for_first_words = 5s;
    const ValueState& state = readings_.state(name);
    if (state.is_absent(Absence::awaited) && now < state.quiet_since + time_for_first_words)
        return state.quiet_since + time_for_first_words;
    complaints_.tell_of_value(name, state, places_.at(name).needs_number, now);
    return Time::max();
}

} // namespace hd44780::pages
