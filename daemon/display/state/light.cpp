#include "display/state/light.h"

#include "display/state/fields.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace hd44780 {
namespace {

using nlohmann::json;
using namespace state_fields;

double seconds_until(Time time, Time now) {
    return std::max(0.0, in_seconds(time - now));
}

Time time_after(const json& seconds, Time then) {
    return then + from_seconds(number_in(seconds, 0, ten_years));
}

json encode_night(const NightWish& night, Time now) {
    json object{{"percent", night.percent}};
    if (night.until)
        object["ends_in"] = seconds_until(*night.until, now);
    return object;
}

NightWish decode_night(const json& object, Time then) {
    NightWish night{.percent = integer_in(object.at("percent"), 0, 100)};
    if (object.contains("ends_in"))
        night.until = time_after(object.at("ends_in"), then);
    return night;
}

LightTimeout decode_timeout(const json& object) {
    return {.percent = integer_in(object.at("percent"), 0, 100),
            .ttl = duration_of(object.at("ttl")),
            .then = integer_in(object.at("then"), 0, 100)};
}

/// Releases 1.0.0 and 1.1.0 saved the level of the moment as `percent`, and one change to come: in
/// `toggles_in` seconds, to `then` and `then_color`. Beside it, `timeout` is what a key brings.
void migrate_pending_change(const json& saved, Time then, LightWishes& wishes) {
    const int shown = wishes.percent;
    std::optional<Time> until;
    if (saved.contains("toggles_in"))
        until = time_after(saved.at("toggles_in"), then);
    const std::optional<Colour> later_colour = colour_of(saved, "then_color");

    if (saved.contains("timeout")) {
        const LightTimeout timeout = decode_timeout(saved.at("timeout"));
        wishes.set_level_with_timeout(timeout, until.value_or(then) - timeout.ttl);
    } else if (until) {
        int afterwards = shown > 0 ? 0 : wishes.lit_percent;
        if (saved.contains("then"))
            afterwards = integer_in(saved.at("then"), 0, 100);
        wishes.set_temporary({shown, std::nullopt, *until}, afterwards, then);
    }
    if (until && later_colour && wishes.colour) {
        wishes.temporary = TemporaryLight{shown, wishes.colour, *until};
        wishes.colour = later_colour;
    }
}

} // namespace

void encode_light(const Scene& scene, Time now, json& state) {
    const LightWishes& wishes = scene.light();
    json& saved = state["backlight"];
    saved = {{"percent", wishes.percent}, {"lit_percent", wishes.lit_percent}};
    if (const auto& timeout = wishes.timeout)
        saved["idle"] = {{"percent", timeout->percent},
                         {"ttl", in_seconds(timeout->ttl)},
                         {"then", timeout->then},
                         {"age", seconds_until(now, wishes.used_at.value_or(now))}};
    if (const auto& temporary = wishes.temporary) {
        saved["temporary"] = {{"percent", temporary->percent},
                              {"ends_in", seconds_until(temporary->until, now)}};
        if (temporary->colour)
            saved["temporary"]["color"] = temporary->colour->text();
    }
    for (const NightWish& night : wishes.nights) {
        if (night.holder == nobody)
            saved["night"] = encode_night(night, now);
    }
    if (const auto& night = wishes.night_set_aside)
        saved["night_set_aside"] = encode_night(*night, now);
    // It is beside what was configured, so that an edit there takes effect.
    if (wishes.colour)
        state["color"] = {wishes.colour->text(), scene.defaults().light.colour.text()};
}

LightWishes decode_light(const json& state, const LightSetup& setup, Time then) {
    const json& saved = state.at("backlight");
    LightWishes wishes{.percent = integer_in(saved.at("percent"), 0, 100),
                       .lit_percent = integer_in(saved.at("lit_percent"), 1, 100)};
    const bool has_colours = setup.abilities.colours;
    if (has_colours && state.contains("color") && state.at("color").at(1) == setup.colour.text())
        wishes.colour = Colour::parse(state.at("color").at(0).get<std::string>());
    migrate_pending_change(saved, then, wishes);

    if (saved.contains("idle")) {
        wishes.timeout = decode_timeout(saved.at("idle"));
        wishes.used_at = then - age_of(saved.at("idle"));
    }
    if (!wishes.timeout)
        wishes.used_at.reset(); // The configured timeout counts from the daemon's start.
    if (saved.contains("temporary")) {
        const json& object = saved.at("temporary");
        TemporaryLight temporary{.percent = integer_in(object.at("percent"), 0, 100),
                                 .until = time_after(object.at("ends_in"), then)};
        if (has_colours)
            temporary.colour = colour_of(object, "color");
        wishes.temporary = temporary;
    }
    if (saved.contains("night"))
        wishes.begin_night(decode_night(saved.at("night"), then));
    if (saved.contains("night_set_aside"))
        wishes.night_set_aside = decode_night(saved.at("night_set_aside"), then);
    return wishes;
}

} // namespace hd44780
