#include "content/scene/lighting.h"

#include <algorithm>
#include <array>

namespace hd44780 {
namespace {

constexpr Duration alarm_phase = 250ms;

/// The one that a client asked for, or else the configured one.
LightTimeout timeout_of(const LightWishes& wishes, const LightSetup& setup) {
    return wishes.timeout.value_or(LightTimeout{.percent = wishes.percent, .ttl = setup.timeout});
}

std::optional<Time> timeout_ends(const LightWishes& wishes, const LightSetup& setup) {
    const Duration ttl = timeout_of(wishes, setup).ttl;
    if (ttl == 0s || !wishes.used_at)
        return std::nullopt;
    return *wishes.used_at + ttl;
}

std::optional<int> night_percent(const LightWishes& wishes, Time now) {
    const std::optional<NightWish> night = wishes.night_at(now);
    if (!night || now < wishes.night_lifted_until)
        return std::nullopt;
    return night->percent;
}

const TemporaryLight* temporary_at(const LightWishes& wishes, Time now) {
    if (!wishes.temporary || wishes.temporary->until <= now)
        return nullptr;
    return &*wishes.temporary;
}

/// The level for something that must be seen, however dark the light is.
int lit_percent(const LightWishes& wishes, Time now) {
    const TemporaryLight* temporary = temporary_at(wishes, now);
    if (temporary != nullptr && temporary->percent > 0)
        return temporary->percent;
    const int at_night = night_percent(wishes, now).value_or(0);
    return at_night > 0 ? at_night : wishes.lit_percent;
}

/// When an alarm's light next goes on or off.
std::optional<Time> next_phase(const Alarm& alarm, Time now) {
    constexpr int phases_of_a_flash = 6;
    const auto phase = std::max(now - alarm.since, 0ns) / alarm_phase;
    if (alarm.style == Alarm::Style::steady ||
        (alarm.style == Alarm::Style::flash && phase >= phases_of_a_flash))
        return std::nullopt;
    return alarm.since + (phase + 1) * alarm_phase;
}

/// It starts with a change, and a flash ends lit.
bool is_in_dark_phase(const Alarm& alarm, bool was_lit, Time now) {
    if (!next_phase(alarm, now))
        return false;
    const bool is_inverted = std::max(now - alarm.since, 0ns) / alarm_phase % 2 == 0;
    return is_inverted == was_lit;
}

/// All but the alarm.
Lighting steady_light(const LightWishes& wishes, const LightSetup& setup,
                      const ScreenWishes& screen, Time now) {
    const LightTimeout timeout = timeout_of(wishes, setup);
    Lighting light{.level = timeout.percent,
                   .colour = screen.page_colour.value_or(wishes.colour.value_or(setup.colour))};
    const auto take = [&light](int level, LightReason reason) {
        light.level = level;
        light.reason = reason;
    };
    // Neither a page nor the night lights a light that is off, and the darker of the two wins.
    if (screen.page_percent && light.level > 0)
        take(*screen.page_percent, LightReason::page);
    const std::optional<int> night = night_percent(wishes, now);
    if (night && light.level > 0 && (!screen.page_percent || *night < light.level))
        take(*night, LightReason::night);
    if (timeout_ends(wishes, setup).value_or(Time::max()) <= now && timeout.percent > 0 &&
        timeout.then <= light.level)
        take(timeout.then, LightReason::timeout);
    if (const TemporaryLight* temporary = temporary_at(wishes, now)) {
        take(temporary->percent, LightReason::temporary);
        light.colour = temporary->colour.value_or(light.colour);
    }
    if (screen.lit)
        take(*screen.lit ? lit_percent(wishes, now) : 0, LightReason::screen);
    light.percent = light.level;
    return light;
}

} // namespace

std::string_view name_of(LightReason reason) {
    constexpr std::array names{"level", "page", "night", "timeout", "temporary", "screen", "alarm"};
    return names.at(static_cast<std::size_t>(reason));
}

Lighting decide_light(const LightWishes& wishes, const LightSetup& setup,
                      const ScreenWishes& screen, Time now) {
    Lighting light = steady_light(wishes, setup, screen, now);
    // Scripts for an LCD switch its light off and go on writing, so that does not blank an OLED.
    bool may_blank = light.reason == LightReason::page || light.reason == LightReason::night ||
                     light.reason == LightReason::timeout;
    if (const std::optional<Alarm>& alarm = screen.alarm) {
        const bool is_dark = is_in_dark_phase(*alarm, light.level > 0, now);
        light.percent = is_dark ? 0 : lit_percent(wishes, now);
        light.colour = alarm->colour.value_or(light.colour);
        light.reason = LightReason::alarm;
        light.unblanks = alarm->style != Alarm::Style::steady;
        may_blank = alarm->style == Alarm::Style::blink;
    }
    light.blanks = setup.abilities.is_oled && may_blank && light.percent == 0;
    return light;
}

std::optional<Time> next_light_change(const LightWishes& wishes, const LightSetup& setup,
                                      const ScreenWishes& screen, Time now) {
    std::optional<Time> earliest;
    const auto consider = [&](std::optional<Time> time) {
        if (time && *time > now)
            bring_forward(earliest, time);
    };
    consider(timeout_ends(wishes, setup));
    consider(wishes.night_lifted_until);
    if (wishes.temporary)
        consider(wishes.temporary->until);
    for (const NightWish& night : wishes.nights)
        consider(night.until);
    if (wishes.night_set_aside)
        consider(wishes.night_set_aside->until);
    if (screen.alarm)
        consider(next_phase(*screen.alarm, now));
    return earliest;
}

int brightness_of(const Lighting& lighting, const LightAbilities& abilities) {
    if (abilities.is_oled)
        return lighting.blanks ? 0 : 100;
    if (abilities.dims)
        return lighting.percent;
    return lighting.percent > 0 || !abilities.switches ? 100 : 0;
}

} // namespace hd44780
