#pragma once

#include "lcdpages/values/errand.h"

#include <set>

namespace hd44780::pages {

using Names = std::set<std::string>;

/// The values' readings, each taken when it is wanted and due. For the main thread only.
class Values {
public:
    using Complain = std::function<void(const std::string& message)>;

    /// `complain` is told, now and then, why a value has no reading.
    Values(const Sources& sources, Complain complain);
    Values(const Values&) = delete;
    Values& operator=(const Values&) = delete;
    /// Ends the programs that still run.
    ~Values();

    /// Those of names that it knows are passed over.
    void add(const Sources& sources);
    /// Takes what has come, and starts what is due of `wanted`. Returns when more of them is due.
    Time update(const Names& wanted, Time now);
    /// Readable when update() has something to take.
    int descriptor() const { return bell_->get(); }

    /// Null while there is no reading that is fresh.
    const Reading* reading(const std::string& name) const;
    /// Why not; empty while one may be on its way.
    const std::string& failure(const std::string& name) const {
        return values_.at(name).last.failure;
    }
    /// The last numbers, oldest first, back to the last gap.
    const std::vector<double>& history(const std::string& name) const {
        return values_.at(name).history;
    }

private:
    struct Value {
        std::shared_ptr<const Source> source;
        std::shared_ptr<Errand> errand; ///< While it runs.
        Time started;
        Time due;
        Time fresh_until;
        Outcome last;
        std::vector<double> history;
        int failures = 0; ///< Of a stream, in a row.
        std::optional<Time> complained;
    };

    void start(Value& value, Time now);
    void collect(const std::string& name, Value& value, Time now);
    void take(const std::string& name, Value& value, Outcome outcome, Time now);

    std::shared_ptr<const Fd> bell_;
    std::map<std::string, Value> values_;
    Complain complain_;
};

} // namespace hd44780::pages
