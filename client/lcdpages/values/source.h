#pragma once

#include "lcdpages/values/readings.h"

#include <functional>
#include <memory>

namespace hd44780::pages {

class ReadJob;
struct JobContext;

/// What a source gives: a reading, or why there is none. It has neither if the source needs a
/// second call.
struct ReadOutcome {
    std::optional<Reading> reading;
    Failure failure;
    Absence absence = Absence::failed; ///< With a failure.
    Failure warning;                   ///< For the log. It may come alone.
    Duration age{};
    std::optional<Duration> lifetime; ///< It counts from when the age does.
    /// If it is as in the last outcome, this is the same data again. Otherwise it is an event.
    std::optional<std::uint64_t> version;
    bool is_event = false;
    bool is_old = false; ///< It may differ from the last one, though nothing has happened.
};

/// Where a value comes from. Making one reads nothing.
struct Source {
    enum class Type { text, number, percentage, temperature, unknown };

    /// Called on the event loop, and must not block. What it throws is why there is no reading.
    using Start = std::function<std::unique_ptr<ReadJob>(const JobContext& context)>;

    struct Traits {
        Duration every{};
        Type type = Type::unknown;
        /// Its job posts readings until it fails, and the last one holds. `every` does not apply.
        bool keeps_running = false;
        /// Others can choose its readings: the members of the group lcd, or a broker's clients.
        bool is_open_to_clients = false;
        /// It keeps running, and its silence means that the last reading is still true.
        bool tells_each_change = false;
        /// A reading's text is all that was printed or written, with no number taken from it.
        bool is_raw = false;
        /// A reading is one line or message of many, so the next may have what this one lacks.
        bool gives_lines = false;
        /// It is read just after each multiple of `every` on the clock.
        bool follows_clock = false;
        bool is_instant = false;
        Duration timeout = 10s; ///< The longest that a job is expected to take.
        std::optional<Duration> expires;
    };

    struct Topic {
        std::string filter;
        bool takes_retained = true;
        std::size_t most_bytes = 0;
    };

    Start start;
    Traits traits;
    /// For an MQTT topic. Whoever has the broker then supplies `start`.
    std::optional<Topic> topic;
    /// All that it can read, if those are few.
    std::vector<std::string_view> possible_texts;
    /// Sources with the same identity read the same. It may hold a command.
    std::string identity;
};

/// Throws an Error that says why there is no reading. Gives nothing if it needs a second call, as a
/// rate does.
using Read = std::function<std::optional<Reading>()>;

/// For a `read` that cannot block.
Source read_at_once(const Read& read, Source::Traits traits);

/// For a `read` that may block. Each call has a thread, so that one that hangs delays no other. The
/// thread may outlive the source, so `read` must own all that it uses.
Source read_on_thread(const Read& read, Source::Traits traits);
/// The same, for one that has more to tell than a reading.
Source read_outcome_on_thread(const std::function<ReadOutcome()>& read, Source::Traits traits);

} // namespace hd44780::pages
