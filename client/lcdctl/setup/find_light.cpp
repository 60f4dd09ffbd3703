// lcdctl setup, for a backlight that has a chip of its own on the module's bus. Other devices have
// these addresses too, and what lights one chip makes a UPS cut the power. So the user must name or
// confirm the chip.

#include "base/strings.h"
#include "base/values.h"
#include "hardware/i2c/detection.h"
#include "lcdctl/setup/dialogue.h"
#include "lcdctl/setup/i2c_search.h"

#include <algorithm>

namespace hd44780::client {
namespace {

std::vector<LightPlace> all_light_places() {
    std::vector<LightPlace> places;
    for (const LightChip& chip : light_chips()) {
        for (const int address : chip.addresses)
            places.push_back({&chip, address});
    }
    return places;
}

/// "0x62 (pca9633)".
std::string light_title(const LightPlace& place) {
    return fmt::format("{} ({})", address_text(place.address), place.chip->name);
}

std::string list_lights(const std::vector<LightPlace>& places) {
    std::vector<std::string> titles(places.size());
    std::ranges::transform(places, titles.begin(), light_title);
    return alternatives({titles.begin(), titles.end()});
}

ProbeResult probe_light(int bus, const LightPlace& place) {
    return probe_address(bus, place.address, harmless_probe(place.address));
}

void check_named_light(int bus, const LightPlace& place) {
    const ProbeResult result = probe_light(bus, place);
    if (result.presence == Presence::silent)
        throw Error(ErrorCode::device,
                    "nothing answers at {} on {}; correct --light, or leave it out",
                    address_text(place.address), i2c_bus_path(bus));
    if (result.presence == Presence::held || result.presence == Presence::failed)
        throw Error(ErrorCode::device, "{}", result.trouble);
}

bool confirm_light(const LightPlace& place) {
    return confirm(
        fmt::format("Something also answers at {}. It may be the display's backlight chip ({}). "
                    "But it may be another device, such as a UPS, and writing to that could cut "
                    "the power. Are you sure that it is the backlight?",
                    address_text(place.address), place.chip->name),
        false);
}

} // namespace

LightPlace parse_light_place(std::string_view text) {
    const std::vector<LightPlace> places = all_light_places();
    const std::string given = lowercase(trim(text));
    for (const LightPlace& place : places) {
        const std::string address = address_text(place.address);
        if (given == address || "0x" + given == address)
            return place;
    }
    throw Error(ErrorCode::invalid,
                "--light must be the address of the backlight's chip: {}; not {}",
                list_lights(places), quote(text));
}

bool find_light(int bus, const SetupOptions& options, BacklightWiring& light) {
    if (options.light) {
        check_named_light(bus, *options.light);
        return true;
    }
    std::vector<LightPlace> found;
    std::vector<LightPlace> unknown;
    for (const LightPlace& place : all_light_places()) {
        const ProbeResult result = probe_light(bus, place);
        if (result.presence == Presence::answers)
            found.push_back(place);
        else if (result.presence == Presence::held)
            say(result.trouble + '.');
        else if (result.presence != Presence::silent)
            unknown.push_back(place);
    }
    for (const LightPlace& place : found) {
        if (!options.yes && confirm_light(place)) {
            light.chip = place.chip;
            light.address = place.address;
            return true;
        }
    }
    if (!found.empty())
        say(fmt::format("No backlight is set up. Something answers at {}, but it may be another "
                        "device, such as a UPS. If it is the backlight, run setup again with "
                        "--light {}.",
                        list_lights(found),
                        found.size() == 1 ? address_text(found[0].address) : "ADDRESS"));
    else if (!unknown.empty())
        say(fmt::format(
            "No backlight is set up, because setup cannot look for its chip on this I2C bus. If "
            "the display has one, run setup again with --light and its address: {}.",
            list_lights(unknown)));
    return options.yes && !found.empty();
}

} // namespace hd44780::client
