#pragma once

#include "content/scene/light_wishes.h"

#include <string_view>

/// Makes one light of everybody's wishes.
namespace hd44780 {

/// What the configuration says of the light.
struct LightSetup {
    LightAbilities abilities{.switches = true, .dims = true, .colours = true};
    Colour colour;
    Duration timeout{}; ///< Zero for none.
};

/// A notification that uses the light.
struct Alarm {
    enum class Style { steady, flash, blink };
    Style style = Style::steady;
    std::optional<Colour> colour;
    Time since;
};

/// The wishes of what shows on the screen.
struct ScreenWishes {
    std::optional<int> page_percent;
    std::optional<Colour> page_colour;
    std::optional<bool> lit; ///< A menu's, or an LCDproc screen's.
    std::optional<Alarm> alarm;
};

/// Whose wish gives the light its level. A later one beats an earlier.
enum class LightReason { level, page, night, timeout, temporary, screen, alarm };

std::string_view name_of(LightReason reason);

struct Lighting {
    int percent = 100;
    int level = 100; ///< What `percent` would be with no alarm.
    Colour colour;
    LightReason reason = LightReason::level;
    bool blanks = false;   ///< An OLED has no light to put out, so it shows nothing instead.
    bool unblanks = false; ///< It shows even with the display off.
    bool operator==(const Lighting&) const = default;
};

Lighting decide_light(const LightWishes& wishes, const LightSetup& setup,
                      const ScreenWishes& screen, Time now);

/// When decide_light() may next give another result for the same wishes.
std::optional<Time> next_light_change(const LightWishes& wishes, const LightSetup& setup,
                                      const ScreenWishes& screen, Time now);

/// How bright it looks, in percent: a light that cannot dim is fully on at any level.
int brightness_of(const Lighting& lighting, const LightAbilities& abilities);

} // namespace hd44780
