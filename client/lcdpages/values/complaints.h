#pragma once

#include "lcdpages/values/readings.h"

#include <functional>
#include <map>

namespace hd44780::pages {

/// For Complaints::tell(), where --values would not show the detail.
constexpr std::string_view debug_log_command = "lcdpages --log-level debug";

/// Tells the log of each trouble once, however often it is met. It is told again only if it was
/// away for ten minutes.
class Complaints {
public:
    using Write = std::function<void(const std::string& line)>;

    /// `has_details` is for the debug log.
    Complaints(Write write, bool has_details)
        : write_(std::move(write)), has_details_(has_details) {}

    /// Writes "SUBJECT: CAUSE". `more` is what shows the detail.
    void tell(const std::string& subject, const Failure& failure, Time now,
              std::string_view more = "lcdpages --values");
    /// The next time, it is told again.
    void forget(const std::string& subject, const Failure& failure);
    /// For a caller that knows by itself when a trouble is new.
    void write_each_time(const std::string& line) const { write_(line); }
    /// Tells why a value has no reading, or no number, or a doubtful one.
    void tell_of_value(const std::string& name, const ValueState& state, bool needs_number,
                       Time now);

private:
    Write write_;
    bool has_details_;
    std::map<std::string, Time> last_met_;
};

} // namespace hd44780::pages
