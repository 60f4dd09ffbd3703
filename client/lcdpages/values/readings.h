#pragma once

#include "base/clock.h"
#include "base/quantity.h"
#include "lcdpages/values/failure.h"

#include <map>
#include <set>
#include <vector>

namespace hd44780::pages {

using Names = std::set<std::string>;

/// Shows in the place of a value that has no fresh reading. The log says why.
constexpr std::string_view placeholder = "--";
/// Shows while a value is being read.
constexpr std::string_view wait_sign = "..";

struct Reading {
    std::string text;
    std::optional<double> number;
    double factor = 1; ///< As in a Quantity.
    /// The text before it was given a name or a unit.
    std::optional<std::string> bare_text;
    /// For a request, if some of the text is the file's, and so may name glyphs.
    std::optional<std::string> markup;
    int padding = 0;
    /// Why it has no number, or why its number may be the wrong one.
    Failure doubt;

    const std::string& bare() const { return bare_text ? *bare_text : text; }
    std::optional<Quantity> quantity() const;
    bool operator==(const Reading&) const = default;
};

/// Why a value has no reading.
enum class Absence {
    unread,  ///< Nothing needed it, or it is being read.
    awaited, ///< Its source has said nothing yet.
    failed,
    expired,
    disconnected, ///< Its server is away. The log says so once, and not for each value.
    inapplicable, ///< Nothing is wrong: a stream has no duration, say.
};

enum class Novelty {
    old,   ///< It was read before, or it is from before this program's start.
    state, ///< It tells how things are.
    event, ///< It tells that something has just happened.
};

struct ValueState {
    std::optional<Reading> reading; ///< Only while it is fresh.
    Novelty novelty = Novelty::old;
    Absence absence = Absence::unread;
    Failure failure;
    std::string failed_value; ///< This one, or one that it is made from.
    /// When the last reading came. For a source that is polled, when it began to fail.
    Time quiet_since;
    bool never_expires = false;
    Time numberless_since; ///< For a reading that has no number.
    /// The last numbers, oldest first, with a gap for each reading that had none.
    std::vector<std::optional<Quantity>> history;
    /// For a request, while it has no reading.
    std::string absent_markup{placeholder};
    std::string unread_markup{wait_sign};

    bool is_absent(Absence why) const { return !reading && absence == why; }
    void add_to_history(std::optional<Quantity> number);
};

/// What each value reads now. This is plain data, and all that pages and alerts know of values.
class Readings {
public:
    const ValueState& state(const std::string& name) const;
    /// Null while there is no reading that is fresh.
    const Reading* reading(const std::string& name) const;
    /// Whether none of them is still being read.
    bool are_settled(const Names& names) const;

    /// The reference stays good until remove().
    ValueState& edit(const std::string& name) { return states_[name]; }
    void remove(const std::string& name) { states_.erase(name); }

private:
    std::map<std::string, ValueState> states_;
};

/// A reading's number, to compare with `limit`. 9.5 kW is 9500 beside 3 kW, and 9.5 beside 3.
double number_beside(const Quantity& reading, const Quantity& limit);

} // namespace hd44780::pages
