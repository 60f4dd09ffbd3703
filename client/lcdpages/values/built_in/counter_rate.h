#pragma once

#include "base/clock.h"

#include <array>
#include <cstdint>
#include <utility>

namespace hd44780::pages {

/// How fast some counters have grown since they were last given.
template <std::size_t Count>
class CounterRate {
public:
    using Counters = std::array<std::uint64_t, Count>;

    /// Each a second. Nothing, if the last were too long ago to tell of the present, or if one has
    /// started again.
    std::optional<std::array<double, Count>> take(const Counters& counters, Time now) {
        const Counters before = std::exchange(last_, counters);
        const auto since = std::exchange(when_, now);
        if (!since || now - *since > 3s || now == *since)
            return std::nullopt;
        std::array<double, Count> rates{};
        for (std::size_t i = 0; i < Count; ++i) {
            if (counters[i] < before[i])
                return std::nullopt;
            rates[i] = static_cast<double>(counters[i] - before[i]) / in_seconds(now - *since);
        }
        return rates;
    }

private:
    Counters last_{};
    std::optional<Time> when_;
};

} // namespace hd44780::pages
