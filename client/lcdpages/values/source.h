#pragma once

#include "base/clock.h"
#include "lcdpages/values/readings.h"

#include <functional>
#include <memory>

namespace hd44780::pages {

class ReadJob;
struct JobContext;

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
    };

    Start start;
    Traits traits;
};

/// By the name that ${} holds.
using Sources = std::map<std::string, Source>;

/// Throws an Error that says why there is no reading. Gives nothing if it needs a second call, as a
/// rate does.
using Read = std::function<std::optional<Reading>()>;

/// For a `read` that cannot block.
Source read_at_once(const Read& read, Source::Traits traits);

/// For a `read` that may block. Each call has a thread, so that one that hangs delays no other. The
/// thread may outlive the source, so `read` must own all that it uses.
Source read_on_thread(const Read& read, Source::Traits traits);

} // namespace hd44780::pages
