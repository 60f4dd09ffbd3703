#include "display/operations/backlight.h"

#include "base/strings.h"
#include "base/values.h"

namespace hd44780 {
namespace {

/// Nothing, for toggle.
std::optional<int> parse_level(std::string_view word) {
    if (word == "toggle")
        return std::nullopt;
    if (word == "on")
        return 100;
    if (word == "off")
        return 0;
    try {
        return parse_integer("backlight", without_percent_sign(word), 0, 100);
    } catch (const Error&) {
        throw Error(ErrorCode::invalid,
                    "backlight must be on, off, toggle or a whole percentage from 0 to 100, not {}",
                    quote(word));
    }
}

struct BacklightChange {
    void operator()(Scene& scene, Time now) const;

    bool has_level = false;
    std::optional<int> percent; ///< Nothing, to toggle.
    std::optional<Colour> colour;
    Duration ttl{};          ///< Zero for none.
    bool goes_back = false;  ///< After the ttl, to the level and colour from before.
    std::optional<int> then; ///< Or else to this level; nothing, to toggle.
};

void BacklightChange::operator()(Scene& scene, Time now) const {
    if (colour)
        scene.require_colours();
    const BacklightState before = scene.backlight();
    std::optional<int> level = before.lit_percent;
    if (has_level)
        level = percent;
    std::optional<Time> until;
    if (ttl > 0s)
        until = now + ttl;
    std::optional<int> later_level = then;
    std::optional<Colour> later_colour;
    if (goes_back) {
        // A motion sensor asks again and again, and must still get back to the light before.
        later_level = before.then.value_or(before.percent);
        later_colour = before.then_colour.value_or(scene.colour());
    }
    scene.set_backlight(level, until, later_level);
    scene.set_colour(colour, later_colour);

    const BacklightState& after = scene.backlight();
    const bool dims_later = until && after.then.value_or(0) < after.percent;
    if (dims_later)
        scene.set_light_timeout({{after.percent, ttl, after.then.value_or(0)}});
}

} // namespace

Operation set_backlight(const Reader& in) {
    const Request& request = in.request;
    BacklightChange change;
    change.ttl = request.duration("ttl").value_or(0s);
    if (request.option("then") && change.ttl == 0s)
        throw Error(ErrorCode::invalid, "then needs a ttl, after which it applies");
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

} // namespace hd44780
