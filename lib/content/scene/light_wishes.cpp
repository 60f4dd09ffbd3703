#include "content/scene/light_wishes.h"

#include "base/error.h"
#include "base/limits.h"

#include <algorithm>

namespace hd44780 {
namespace {

bool has_ended(const NightWish& night, Time now) {
    return night.until && *night.until <= now;
}

/// A client that connects again works the night's end out anew, so that is never exact.
bool is_same_night(const NightWish& one, const NightWish& other) {
    if (one.percent != other.percent)
        return false;
    if (one.until && other.until)
        return std::chrono::abs(*one.until - *other.until) < 1min;
    return one.until == other.until;
}

std::optional<NightWish> darkest(const std::vector<NightWish>& nights, Time now) {
    std::optional<NightWish> found;
    for (const NightWish& night : nights) {
        if (!has_ended(night, now) && (!found || night.percent < found->percent))
            found = night;
    }
    return found;
}

void choose_level(LightWishes& wishes, int level, Time now) {
    wishes.percent = level;
    if (level > 0)
        wishes.lit_percent = level;
    wishes.timeout.reset();
    wishes.temporary.reset();
    wishes.used_at = now;
}

} // namespace

void LightWishes::set_level(int level, Time now) {
    choose_level(*this, level, now);
    night_set_aside = darkest(nights, now);
    if (night_set_aside)
        night_set_aside->holder = nobody;
}

void LightWishes::set_level_with_timeout(const LightTimeout& wanted, Time now) {
    choose_level(*this, wanted.percent, now);
    timeout = wanted;
    if (night_at(now))
        night_lifted_until = now + wanted.ttl;
}

void LightWishes::set_temporary(const TemporaryLight& wanted, std::optional<int> afterwards,
                                Time now) {
    if (afterwards) {
        const int last_lit = lit_percent; // That level is still to come.
        choose_level(*this, *afterwards, now);
        lit_percent = last_lit;
        used_at = wanted.until; // The configured timeout counts from when that level begins.
    } else if (percent == 0 && wanted.percent > 0) {
        // A light that goes dark after a ttl is one that a key lights again.
        timeout = LightTimeout{.percent = wanted.percent, .ttl = wanted.until - now};
        used_at = now;
    }
    temporary = wanted;
}

void LightWishes::begin_night(const NightWish& wanted) {
    const auto own = std::ranges::find(nights, wanted.holder, &NightWish::holder);
    if (own != nights.end()) {
        // A clock that is set moves the night's end, and it is still the same night.
        if (night_set_aside && is_same_night(*own, *night_set_aside))
            night_set_aside->until = wanted.until;
        *own = wanted;
        return;
    }
    if (nights.size() >= limits::nights)
        throw Error(ErrorCode::limit,
                    "the limit of {} programs that dim the backlight for the night is reached",
                    limits::nights);
    nights.push_back(wanted);
    if (night_set_aside && !night_set_aside->until)
        night_set_aside.reset(); // With no end to know it by, this is the next night.
}

void LightWishes::end_night(Holder holder) {
    std::erase_if(nights, [holder](const NightWish& night) { return night.holder == holder; });
}

void LightWishes::note_key(Time now) {
    constexpr Duration lifted_for = 15s;
    used_at = std::max(used_at.value_or(now), now);
    if (night_at(now))
        night_lifted_until = std::max(night_lifted_until, now + lifted_for);
}

void LightWishes::advance(Time now) {
    if (!used_at)
        used_at = now;
    if (temporary && temporary->until <= now) {
        temporary.reset();
        if (percent > 0)
            lit_percent = percent;
    }
    std::erase_if(nights, [now](const NightWish& night) { return has_ended(night, now); });
    if (night_set_aside && has_ended(*night_set_aside, now))
        night_set_aside.reset();
}

std::optional<NightWish> LightWishes::night_at(Time now) const {
    const std::optional<NightWish> night = darkest(nights, now);
    if (night && night_set_aside && is_same_night(*night, *night_set_aside))
        return std::nullopt;
    return night;
}

} // namespace hd44780
