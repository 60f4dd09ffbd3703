#pragma once

#include "lcdpages/values/need.h"
#include "lcdpages/values/pushed_values.h"
#include "lcdpages/values/sampler.h"

namespace hd44780::pages {

/// Keeps the readings fresh, and logs why a value that is needed has none. For the event loop's
/// thread only. Its end cancels the jobs that still run.
class Values {
public:
    struct Callbacks {
        /// Something has come, so update() must be called: later, not from here.
        std::function<void()> wake_up;
        /// As in Recorder::Context. These two may be empty.
        std::function<void(const std::string& name, Time now)> recorded;
        Derivation::FoundField found_field;
        std::function<Time()> now = steady_now;
    };

    Values(EventLoop& loop, Complaints& complaints, Callbacks callbacks);
    Values(const Values&) = delete;
    Values& operator=(const Values&) = delete;

    /// In the place of the last ones. A source that is as it was runs on.
    void define(const Definitions& definitions);
    /// Starts what is due. Returns when it must be called again, if the needs stay the same.
    Time update(const Needs& needs, Time now, const ClockTicks& ticks);
    /// After an action. It is for `names`, and for all that are read at least once a minute: one
    /// that is read seldom may be costly.
    void read_again(const Names& names);
    /// For those that are needed now. Returns when it must be called again.
    Time log_failures(const Needs& needs, Time now);

    /// For outcomes that belong together: `recorded` hears of none until `deliver` has given all.
    void record_together(const std::function<void()>& deliver);

    const Readings& readings() const { return readings_; }
    const Source::Traits& traits_of(const std::string& name) const;
    PushedValues& pushed() { return pushed_; }

private:
    struct Place {
        Sampler* sampler = nullptr;
        bool needs_number = false;
    };

    void wake_up() const;
    void tell_recorded(const std::string& name, Time now);
    Time log_failure(const std::string& name, Time now);

    std::function<void()> wake_up_;
    std::function<void(const std::string& name, Time now)> recorded_;
    std::optional<std::vector<std::string>> held_names_; ///< Inside record_together().
    bool is_updating_ = false;
    Complaints& complaints_;
    Readings readings_;
    PushedValues pushed_;
    Sampler::Context context_;
    std::map<std::string, std::unique_ptr<Sampler>> samplers_; ///< By the names of their sources.
    std::map<std::string, Place> places_;
};

} // namespace hd44780::pages
