#include "lcdpages/values/complaints.h"

#include "base/strings.h"

namespace hd44780::pages {
namespace {

std::string line_of(const std::string& subject, const Failure& failure) {
    return subject + ": " + failure.cause;
}

} // namespace

void Complaints::tell(const std::string& subject, const Failure& failure, Time now,
                      std::string_view more) {
    constexpr Duration memory = 10min;
    const std::string line = line_of(subject, failure);
    const auto known = last_met_.find(line);
    if (known != last_met_.end() && now - known->second <= memory) {
        known->second = now;
        return;
    }
    std::erase_if(last_met_, [&](const auto& entry) { return now - entry.second > memory; });
    last_met_[line] = now;
    if (has_details_ || failure.detail.empty())
        write_(subject + ": " + failure.in_full());
    else
        write_(fmt::format("{}; {} shows more", line, more));
}

void Complaints::forget(const std::string& subject, const Failure& failure) {
    last_met_.erase(line_of(subject, failure));
}

void Complaints::tell_of_value(const std::string& name, const ValueState& state, bool needs_number,
                               Time now) {
    const std::optional<Reading>& reading = state.reading;
    if (state.is_absent(Absence::inapplicable) || state.is_absent(Absence::disconnected))
        return;
    if (!reading && state.failure && state.absence != Absence::unread)
        tell(printable(state.failed_value) + " has no reading", state.failure, now);
    else if (reading && !reading->number && needs_number)
        tell(printable(name) + " has no number", reading->doubt, now);
    else if (reading && reading->number && reading->doubt)
        tell(printable(name), reading->doubt, now);
}

} // namespace hd44780::pages
