#pragma once

#include "base/clock.h"

#include <functional>
#include <map>
#include <string>

namespace hd44780::pages {

class Errand;

struct Reading {
    std::string text;
    std::optional<double> number;
    bool operator==(const Reading&) const = default;
};

/// Where a value comes from.
struct Source {
    enum class Pace {
        quick,   ///< It cannot block, and is read on the main thread.
        slow,    ///< Each reading has a thread, so that one that hangs delays no other.
        lasting, ///< Its thread posts readings until it fails, and the last one holds.
    };
    enum class Kind { text, number, percentage, unknown };

    /// Throws an Error that says why there is no reading. Gives nothing if it needs a second call,
    /// as a rate does.
    std::function<std::optional<Reading>(Errand&)> read;
    Duration every{};
    Kind kind = Kind::unknown;
    Pace pace = Pace::quick;
};

/// By the name that ${} holds.
using Sources = std::map<std::string, Source>;

} // namespace hd44780::pages
