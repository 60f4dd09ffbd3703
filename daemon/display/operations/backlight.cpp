#include "display/operations/backlight.h"

#include "base/strings.h"
#include "base/values.h"

namespace hd44780 {
namespace {

std::optional<int> percent_in(std::string_view word) {
    try {
        return parse_integer("", without_percent_sign(word), 0, 100);
    } catch (const Error&) {
        return std::nullopt;
    }
}

/// Nothing, for toggle.
std::optional<int> parse_level(std::string_view word) {
    if (word == "toggle")
        return std::nullopt;
    if (word == "on")
        return 100;
    if (word == "off")
        return 0;
    if (const std::optional<int> percent = percent_in(word))
        return percent;
    throw Error(ErrorCode::invalid,
                "backlight must be on, off, toggle or a whole percentage from 0 to 100, not {}",
                quote(word));
}

struct BacklightChange {
    void operator()(Scene& scene, Time now) const;

    bool has_level = false;
    std::optional<int> percent; ///< Nothing, to toggle.
    std::optional<Colour> colour;
    std::optional<Duration> ttl; ///< Zero sets the configured timeout aside.
    bool goes_back = false;      ///< After the ttl, to the level and colour from before.
    std::optional<int> then;     ///< Or else to this level; nothing, to toggle.
};

/// The level that a request means, which may depend on the light as it is.
int level_meant(const BacklightChange& change, Scene& scene, Time now) {
    LightWishes& wishes = scene.light();
    const Lighting current = scene.resting_light(now);
    if (current.reason == LightReason::temporary && current.level > 0)
        wishes.lit_percent = current.level;
    if (change.percent)
        return *change.percent;
    const bool switches_off = change.has_level && current.level > 0;
    return switches_off ? 0 : wishes.lit_percent;
}

void BacklightChange::operator()(Scene& scene, Time now) const {
    if (colour)
        scene.require_colours();
    LightWishes& wishes = scene.light();
    const int level = level_meant(*this, scene, now);
    const Duration time = ttl.value_or(0s);
    if (goes_back) {
        wishes.set_temporary({level, colour, now + time}, std::nullopt, now);
        return;
    }
    if (colour)
        wishes.colour = colour;
    const int afterwards = then.value_or(level > 0 ? 0 : wishes.lit_percent);
    if (time == 0s) {
        wishes.set_level(level, now);
        if (ttl)
            wishes.timeout = LightTimeout{.percent = level};
    } else if (afterwards < level) {
        wishes.set_level_with_timeout({level, time, afterwards}, now);
    } else {
        wishes.set_temporary({level, std::nullopt, now + time}, afterwards, now);
    }
}

} // namespace

Operation set_backlight(const Reader& in) {
    const Request& request = in.request;
    BacklightChange change;
    change.ttl = request.duration("ttl");
    if (request.option("then") && change.ttl.value_or(0s) == 0s)
        throw Error(ErrorCode::invalid,
                    "then needs a ttl: the option ttl says how long it is until the light changes");
    change.colour = in.colour();
    const bool is_level_given = !request.arguments.empty() && !in.argument(0).empty();
    change.has_level = is_level_given || !change.colour;
    if (change.has_level)
        change.percent = parse_level(lowercase(in.argument(0)));
    const std::string then = lowercase(request.option("then").value_or("toggle"));
    change.goes_back = then == "previous";
    if (!change.goes_back)
        change.then = parse_level(then);
    return change;
}

Operation set_night(const Reader& in) {
    const Holder holder = in.request.is_on("held") ? in.holder : nobody;
    const std::string word = lowercase(in.argument(0));
    if (word == "end")
        return [holder](Scene& scene, Time) { scene.light().end_night(holder); };
    const std::optional<int> percent = percent_in(word);
    if (!percent)
        throw Error(ErrorCode::invalid,
                    "night must be end, or a whole percentage from 0 to 100, not {}", quote(word));
    const Duration ttl = in.request.duration("ttl").value_or(0s);
    return [wish = NightWish{.percent = *percent, .holder = holder}, ttl](Scene& scene, Time now) {
        NightWish night = wish;
        if (ttl > 0s)
            night.until = now + ttl;
        scene.light().begin_night(night);
    };
}

std::optional<int> parse_layer_level(std::string_view text) {
    const std::string word = lowercase(text);
    if (word == "none")
        return std::nullopt;
    if (const std::optional<int> percent = percent_in(word))
        return percent;
    throw Error(ErrorCode::invalid,
                "backlight must be none, or a whole percentage from 0 to 100, not {}", quote(word));
}

} // namespace hd44780
