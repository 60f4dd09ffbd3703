#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace hd44780::pages {

using Names = std::set<std::string>;

/// Shows in the place of a value that has no fresh reading.
constexpr std::string_view placeholder = "--";

struct Reading {
    std::string text;
    std::optional<double> number;
    bool operator==(const Reading&) const = default;
};

/// A reading, or why there is none. It has neither if the source needs a second call.
struct ReadOutcome {
    std::optional<Reading> reading;
    std::string failure;
};

/// What each value reads now. This is plain data, and all that pages and alerts know of values.
class Readings {
public:
    void record(const std::string& name, ReadOutcome outcome);
    /// For a reading that is no longer fresh.
    void forget(const std::string& name) { entries_.erase(name); }

    /// Null while there is no reading that is fresh.
    const Reading* reading(const std::string& name) const;
    /// Why not; empty while one may be on its way.
    const std::string& failure(const std::string& name) const { return entry(name).last.failure; }
    /// The last numbers, oldest first, back to the last gap.
    const std::vector<double>& history(const std::string& name) const {
        return entry(name).history;
    }

private:
    struct Entry {
        ReadOutcome last;
        std::vector<double> history;
    };

    const Entry& entry(const std::string& name) const;

    std::map<std::string, Entry> entries_;
};

} // namespace hd44780::pages
