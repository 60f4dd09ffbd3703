#include "lcdpages/pages/night.h"

#include <fmt/core.h>

namespace hd44780::pages {

std::optional<NightLight::Change> NightLight::update(std::chrono::seconds time_of_day, Time now) {
    // By which the daemon's own end of the night is late, so that ours comes first.
    constexpr Duration leeway = 1min;
    const auto since_start = [&](std::chrono::seconds time) {
        return (time - night_.from + 24h) % 24h;
    };
    const std::chrono::seconds left = since_start(night_.to) - since_start(time_of_day);
    if (left <= 0s || now < awake_until_)
        return end();
    const Time ends = now + left;
    if (ends_ && std::chrono::abs(ends - *ends_) < leeway / 2)
        return std::nullopt;
    const bool clock_has_jumped = is_in_force();
    ends_ = ends;
    return Change{.request = request_for(left + leeway), .only_if_dimmed = clock_has_jumped};
}

std::optional<NightLight::Change> NightLight::end() {
    if (!is_in_force())
        return std::nullopt;
    ends_.reset();
    return Change{.request = request_for(10ms), .only_if_dimmed = true};
}

void NightLight::wake(Time now, bool is_dimmed) {
    if (is_dimmed || now < awake_until_)
        awake_until_ = now + 15s;
}

std::string NightLight::request_for(Duration ttl) const {
    return fmt::format("backlight ttl={:.2f} then=previous {}", in_seconds(ttl), level());
}

} // namespace hd44780::pages
