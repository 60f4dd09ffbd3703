#include "config/key_wiring.h"

#include "base/keys.h"
#include "base/strings.h"
#include "base/values.h"
#include "hardware/i2c/boards.h"

#include <libevdev/libevdev.h>

#include <algorithm>

namespace hd44780 {
namespace {

void read_plate_switch(const Setting& setting, KeyWiring& keys) {
    if (!setting.boolean()) {
        keys.plate.clear();
        return;
    }
    if (!keys.plate.empty())
        return;
    std::vector<std::string> names;
    for (const I2cBoard& board : i2c_boards()) {
        if (!board.keys.empty())
            names.push_back(quote(board.name));
    }
    setting.fail(fmt::format("applies only to board = {} under [i2c]",
                             alternatives({names.begin(), names.end()})));
}

int read_changes(const Setting& setting) {
    return setting.choice({"4", "2"}) == 0 ? 4 : 2;
}

/// Its keys have longer names than it has itself, and those must be names too.
std::string parse_knob_name(const Setting& setting, const std::string& name) {
    if (!is_plain_name(click_of(name, KnobTurn::anticlockwise).key) || name.empty())
        setting.fail("a knob's name must be a short word of ASCII letters, digits and _.-");
    return name;
}

KnobWiring read_knob(const Setting& encoder, LineReader& lines) {
    const std::vector<Setting> pair = encoder.items();
    if (pair.size() != 2)
        encoder.fail("must list the encoder's two lines, such as [20, 21]; write its button "
                     "separately, such as enter = 4");
    return {.leading = lines.read(pair[0]), .following = lines.read(pair[1])};
}

void add_button(const Setting& key, const Setting& line, Pull pull, LineReader& lines,
                KeyWiring& keys) {
    constexpr std::size_t most_buttons = 32;
    if (keys.buttons.size() >= most_buttons)
        key.fail(fmt::format("there are too many buttons; the limit is {}", most_buttons));
    keys.buttons.push_back(
        {key.parse([&] { return parse_key_name(key.name()); }), lines.read(line), pull});
}

/// NAME = { gpio = 26, active = "high" }, or NAME = { encoder = [12, 13] }.
void read_table_of_key(const Setting& key, LineReader& lines, KeyWiring& keys) {
    constexpr std::size_t most_knobs = 8;
    const Section section(key, {"gpio", "active", "encoder", "encoder_changes"});
    section.one_of({"gpio", "encoder"});
    const auto active = section.find("active");
    const auto changes = section.find("encoder_changes");
    const auto encoder = section.find("encoder");
    if (!encoder) {
        const Setting line = section.require("gpio", "the button's line; for a knob, give encoder");
        if (changes)
            changes->fail(
                "applies only to a knob; remove this key, or write encoder in place of gpio");
        const bool is_high = active && active->choice({"low", "high"}) == 1;
        add_button(key, line, is_high ? Pull::down : Pull::up, lines, keys);
        return;
    }
    if (active)
        active->fail("applies only to a button; a knob's common pin goes to ground");
    if (keys.knobs.size() >= most_knobs)
        key.fail(fmt::format("there are too many knobs; the limit is {}", most_knobs));
    KnobWiring knob = read_knob(*encoder, lines);
    knob.name = parse_knob_name(key, key.name());
    if (changes)
        knob.changes = read_changes(*changes);
    keys.knobs.push_back(std::move(knob));
}

std::string read_input_device(const Setting& setting) {
    std::string device(trim(setting.text()));
    const bool is_astray =
        device.starts_with('/') && !device.starts_with(fmt::format("{}/", input_folder));
    if (device.empty() || is_astray || printable(device) != device)
        setting.fail(fmt::format("must be a device's name, as /proc/bus/input/devices lists it, or "
                                 "a path under {}, not {}",
                                 input_folder, quote(device)));
    return device;
}

/// By the kernel's name for it, or by a key's number, as an overlay's keycode is.
InputMapping read_input_code(const Setting& setting) {
    InputMapping mapping{.type = EV_KEY, .spelled = setting.name()};
    std::string name = setting.name();
    std::ranges::transform(name, name.begin(), [](unsigned char c) { return std::toupper(c); });
    if (!name.empty() && name.find_first_not_of("0123456789") == name.npos) {
        mapping.code =
            setting.parse([&] { return parse_integer("a key's number", name, 1, KEY_MAX); });
        return mapping;
    }
    const int type = libevdev_event_type_from_code_name(name.c_str());
    const int code = libevdev_event_code_from_code_name(name.c_str());
    if ((type != EV_KEY && type != EV_REL && type != EV_ABS) || code < 0)
        setting.fail("the kernel has no key or axis of this name; write one as evtest prints it, "
                     "such as KEY_PLAYPAUSE, BTN_0 or REL_X, or a key's number");
    mapping.type = type;
    mapping.code = code;
    return mapping;
}

InputMapping read_input_mapping(const Setting& setting) {
    InputMapping mapping = read_input_code(setting);
    const std::string name = setting.text();
    if (mapping.type == EV_KEY)
        mapping.name = setting.parse([&] { return parse_key_name(name); });
    else if (lowercase(name) != InputWiring::main_knob)
        mapping.name = parse_knob_name(setting, name);
    return mapping;
}

} // namespace

void read_keys(const Setting& table, LineReader& lines, KeyWiring& keys) {
    for (const Setting& key : table.members()) {
        const std::string name = lowercase(key.name());
        if (name == "encoder")
            keys.knobs.push_back(read_knob(key, lines));
        else if (name == "encoder_changes")
            keys.encoder_changes = read_changes(key);
        else if (name == "debounce_ms")
            keys.debounce = 1ms * key.integer(1, 200);
        else if (name == "plate")
            read_plate_switch(key, keys);
        else if (key.is_table())
            read_table_of_key(key, lines, keys);
        else if (key.is_list())
            key.fail("a button has one line, not a list; for another knob, write { encoder = "
                     "[LINE, LINE] }");
        else
            add_button(key, key, Pull::up, lines, keys);
    }
}

InputWiring read_input_wiring(const Setting& table) {
    constexpr std::size_t most_devices = 32;
    const Section section(table, {"devices", "keys"});
    const Setting devices = section.require("devices", "the devices to read, by name or by path");
    InputWiring wiring;
    for (const Setting& device : devices.is_list() ? devices.items() : std::vector{devices})
        wiring.devices.push_back(read_input_device(device));
    if (wiring.devices.size() > most_devices)
        devices.fail(fmt::format("there are too many devices; the limit is {}", most_devices));
    const auto keys = section.find("keys");
    if (!keys)
        return wiring;
    for (const Setting& setting : keys->members()) {
        InputMapping mapping = read_input_mapping(setting);
        for (const InputMapping& earlier : wiring.mappings) {
            if (earlier.type == mapping.type && earlier.code == mapping.code)
                setting.fail(fmt::format("is the same key as {}; remove one of them",
                                         printable(earlier.spelled)));
        }
        wiring.mappings.push_back(std::move(mapping));
    }
    return wiring;
}

} // namespace hd44780
