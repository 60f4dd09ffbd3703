#include "lcdpages/pages/night.h"

#include <fmt/core.h>

namespace hd44780::pages {

namespace {

/// Not above zero by day.
std::chrono::seconds time_left(const Night& night, std::chrono::seconds time_of_day) {
    const auto since_start = [&](std::chrono::seconds time) {
        return (time - night.from + 24h) % 24h;
    };
    return since_start(night.to) - since_start(time_of_day);
}

} // namespace

void NightLight::set(const std::optional<Night>& night) {
    if (night == night_)
        return;
    night_ = night;
    has_changed_ = true;
}

std::optional<std::string> NightLight::update(std::chrono::seconds time_of_day, Time now) {
    const std::chrono::seconds left = night_ ? time_left(*night_, time_of_day) : 0s;
    if (!night_ || left <= 0s) {
        if (!ends_)
            return std::nullopt;
        ends_.reset();
        return "night held=on end";
    }
    if (!has_changed_ && ends_ && std::chrono::abs(now + left - *ends_) < 30s)
        return std::nullopt;
    has_changed_ = false;
    ends_ = now + left;
    // The ttl brings the morning even if this program stalls.
    return fmt::format("night held=on ttl={} {}", left.count(), night_->backlight);
}

std::optional<std::string> NightLight::objection(const LightAbilities& light) const {
    if (!night_)
        return std::nullopt;
    if (!light.switches && !light.is_oled)
        return "no backlight is configured for the daemon, so nothing darkens it at night";
    if (night_->backlight == 0 || (light.dims && !light.is_oled))
        return std::nullopt;
    return fmt::format("this {} cannot dim, so only backlight = 0 darkens it at night",
                       light.is_oled ? "OLED" : "backlight");
}

} // namespace hd44780::pages
