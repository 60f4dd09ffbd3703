#include "lcdpages/night.h"

#include <fmt/core.h>

namespace hd44780::pages {
namespace {

/// By which the daemon's own end of the night is late, so that ours comes first.
constexpr Duration leeway = 1min;

std::string request_for(int level, Duration ttl) {
    return fmt::format("backlight ttl={:.2f} then=previous {}", in_seconds(ttl), level);
}

} // namespace

std::optional<std::string> NightLight::update(int second, Time now, const Look& look) {
    constexpr int day = 24 * 60 * 60;
    const auto since_start = [&](int time) { return (time - night_.from * 60 + day) % day; };
    const int left = since_start(night_.to * 60) - since_start(second);
    if (left <= 0 || now < awake_until_)
        return end(look);
    const Time ends = now + std::chrono::seconds(left);
    if (ends_ && std::chrono::abs(ends - *ends_) < leeway / 2)
        return std::nullopt;
    if (std::exchange(ends_, ends) && look() != night_.backlight)
        return std::nullopt;
    return request_for(night_.backlight, ends - now + leeway);
}

std::optional<std::string> NightLight::end(const Look& look) {
    if (!std::exchange(ends_, std::nullopt) || look() != night_.backlight)
        return std::nullopt;
    return request_for(night_.backlight, 10ms);
}

bool NightLight::wake(Time now, const Look& look) {
    const bool dimmed = ends_ && look() == night_.backlight;
    if (dimmed || now < awake_until_)
        awake_until_ = now + 15s;
    return dimmed;
}

} // namespace hd44780::pages
