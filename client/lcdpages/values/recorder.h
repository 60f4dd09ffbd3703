#pragma once

#include "lcdpages/values/complaints.h"
#include "lcdpages/values/derivation.h"

namespace hd44780::pages {

/// Keeps the states of one source's values, from that source's outcomes. It has no clock.
class Recorder {
public:
    /// It outlives its recorders.
    struct Context {
        Readings& readings;
        Complaints& complaints;
        /// Is called for each reading, failure and expiry, so that none is missed.
        std::function<void(const std::string& name, Time now)> recorded;
        Derivation::FoundField found_field;
    };

    Recorder(const Context& context, Derivation derivation, Time now);

    const Derivation& derivation() const { return derivation_; }
    bool has_used_value() const { return has_used_value_; }
    /// Returns whether a value is new or has changed. Those start with no reading, or with what
    /// they make of a stream's last line.
    bool redefine(Derivation derivation, Time now);

    void record(ReadOutcome outcome, Time now);
    /// Ends the readings whose lifetime is over. Returns when the next one's will be.
    Time expire(Time now);
    /// For readings that are no longer fresh, though nothing has failed.
    void forget();
    /// Gives a reason to the values that have neither a reading nor a failure.
    void fail_unread(const Failure& failure, Time now);

private:
    /// Of one member of the derivation.
    struct Slot {
        ValueState* state = nullptr;
        Time expires = Time::max();
        Duration lifetime{};
    };

    /// An outcome, and what is known of it.
    struct Sample {
        ReadOutcome outcome;
        Time arrived;
        Novelty novelty = Novelty::old;
    };

    Slot new_slot(const Derivation::Member& member, Time now) const;
    Novelty novelty_of(const ReadOutcome& outcome);
    /// `places` are those of the members to record.
    void record_members(const Sample& sample, const std::vector<std::size_t>& places, Time now);
    void set_reading(Slot& slot, Reading reading, const Sample& sample) const;
    void set_absent(Slot& slot, Absence absence, Failure failure, std::size_t failed_member,
                    Time now) const;
    void tell(std::size_t place, Time now) const;

    const Context& context_;
    Derivation derivation_;
    std::vector<Slot> slots_;
    bool has_used_value_ = false;
    bool has_had_outcome_ = false;
    std::optional<std::uint64_t> last_version_;
    std::optional<Sample> last_sample_; ///< Of a source that cannot be asked again.
};

} // namespace hd44780::pages
