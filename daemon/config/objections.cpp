#include "config/objections.h"

#include "base/keys.h"
#include "base/strings.h"
#include "config/hints.h"

#include <algorithm>

namespace hd44780 {
namespace {

using Objections = std::vector<Objection>;

constexpr std::size_t longest_gpio_name = 31; // The kernel's limit, for lines and for chips.
constexpr unsigned most_pi_lines = 58;
constexpr std::string_view line_forms =
    R"(a line is a number such as 17, a name such as "GPIO17", or "CHIP:17")";
constexpr std::string_view keys_form =
    "Under [keys], write NAME = LINE for a button to ground, such as enter = 4; and for one to "
    "3.3 V, enter = { gpio = 4, active = \"high\" }";

bool is_one_of(std::string_view word, std::string_view words) {
    return std::ranges::count(split(words, ' '), lowercase(word)) > 0;
}

bool is_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == text.npos;
}

bool is_switch_or_nothing(std::string_view text) {
    return is_one_of(text, "true false none null");
}

std::optional<Setting> find_key(const Setting& file, std::string_view section,
                                std::string_view key) {
    for (const Setting& table : file.members()) {
        if (lowercase(table.name()) != section)
            continue;
        for (const Setting& setting : table.members()) {
            if (lowercase(setting.name()) == key)
                return setting;
        }
    }
    return std::nullopt;
}

/// A line, spelled so that two spellings of one line are equal.
struct LinePlace {
    /// Empty for a name, and for an offset on a chip that the file does not show.
    std::string chip;
    std::string line;
    bool operator==(const LinePlace&) const = default;
};

constexpr std::string_view pi_header = "the header";

std::string plain_chip_name(std::string_view chip) {
    if (GpioChipInfo{.label = std::string(chip)}.is_pi_header())
        return std::string(pi_header);
    if (chip.starts_with("/dev/"))
        chip.remove_prefix(std::string_view("/dev/").size());
    return is_digits(chip) ? fmt::format("gpiochip{}", chip) : std::string(chip);
}

/// The offset of "CHIP:OFFSET", as GpioChips reads it.
std::optional<int> offset_in(std::string_view name) {
    const std::size_t colon = name.rfind(':');
    if (colon == name.npos)
        return std::nullopt;
    const std::string_view number = trim(name.substr(colon + 1));
    if (!is_digits(number) || number.size() > 4)
        return std::nullopt;
    return std::stoi(std::string(number));
}

bool is_bcm_name(std::string_view name) {
    return lowercase(name).starts_with("gpio") && is_digits(name.substr(4));
}

/// The chip of bare offsets, or empty if names of lines decide it.
std::string default_chip_of(const HardwareConfig& hardware) {
    if (const std::string named = hardware.transport->gpio_chip(); !named.empty())
        return plain_chip_name(named);
    for (const WantedLine& line : hardware.all_lines()) {
        const auto* name = std::get_if<std::string>(&line.id);
        if (name != nullptr && !is_bcm_name(*name) && !offset_in(*name))
            return {};
    }
    return std::string(pi_header);
}

LinePlace place_of(const LineId& line, const std::string& default_chip) {
    if (const auto* offset = std::get_if<unsigned>(&line))
        return {default_chip, std::to_string(*offset)};
    const auto& name = std::get<std::string>(line);
    if (const auto offset = offset_in(name))
        return {plain_chip_name(trim(name.substr(0, name.rfind(':')))), std::to_string(*offset)};
    if (is_bcm_name(name) && default_chip == pi_header)
        return {default_chip, name.substr(4)};
    return {.line = lowercase(name)};
}

/// Whether `value` is that of a setting. Boards with buttons do name lines UP or ON, so such a word
/// counts only under a key that no menu knows.
bool is_settings_value(std::string_view key, std::string_view value) {
    if (is_switch_or_nothing(value) ||
        is_one_of(value, "pullup pull-up pull_up pulldown pull-down pull_down pud_up pud_down "
                         "input_pullup rising falling both"))
        return true;
    const std::string name = lowercase(key);
    return is_one_of(value, "up down high low on off yes no") && name != lowercase(value) &&
           meaning_of(name) == Key::other;
}

/// Such as "20ms", "5, 6" or "0x11".
bool is_misspelt_number(std::string_view text) {
    if (lowercase(text).starts_with("0x"))
        return true;
    const std::size_t unit = text.find_first_not_of("0123456789.,; ");
    return unit == text.npos || (unit > 0 && is_one_of(text.substr(unit), "ms s us"));
}

bool can_name_a_line(std::string_view key, std::string_view name) {
    if (printable(name) != name || name.starts_with(':'))
        return false;
    if (offset_in(name))
        return true;
    const bool is_only_a_chip =
        name.starts_with('/') || name.starts_with("gpiochip") || name.starts_with("pinctrl-");
    return name.size() <= longest_gpio_name && !is_only_a_chip && !is_misspelt_number(name) &&
           !is_settings_value(key, name);
}

bool is_under_keys(const Setting& setting) {
    return lowercase(setting.key()).starts_with("keys.");
}

/// Why no computer has that line; empty if one may.
std::string fault_of_line(const LineReader::Entry& entry, const LinePlace& place) {
    const auto* name = std::get_if<std::string>(&entry.line);
    if (name != nullptr && !can_name_a_line(entry.setting.name(), *name)) {
        const std::string cause =
            fmt::format("{} is not a GPIO line; {}", quote(*name), line_forms);
        return is_under_keys(entry.setting) ? fmt::format("{}. {}", cause, keys_form) : cause;
    }
    const bool is_offset = name == nullptr || offset_in(*name);
    if (is_offset && place.chip == pi_header && std::stoul(place.line) >= most_pi_lines)
        return fmt::format("a Raspberry Pi has no line {}; write its BCM number, from 0 to 27. On "
                           "another computer, write \"CHIP:OFFSET\" as gpioinfo lists them",
                           place.line);
    return {};
}

void object_to_lines(const LineReader& lines, const HardwareConfig& hardware, Objections& found) {
    const std::string default_chip = default_chip_of(hardware);
    std::vector<LinePlace> places;
    for (const LineReader::Entry& entry : lines.entries()) {
        const LinePlace place = place_of(entry.line, default_chip);
        std::string fault = fault_of_line(entry, place);
        if (const auto twin = std::ranges::find(places, place); twin != places.end())
            fault = used_twice(place.line, lines.entries()[twin - places.begin()].setting);
        places.push_back(place);
        if (!fault.empty())
            found.push_back({Harm::stops_hardware, entry.setting.complaint(fault)});
    }
}

void doubt_buttons(const LineReader& lines, Objections& found) {
    constexpr std::string_view settings =
        "active_low active_high invert inverted pull pull_up pullup pull_down bias debounce "
        "debounce_time bounce_time bouncetime hold_time repeat_delay encoder_a encoder_b pin_a "
        "pin_b clk dt";
    for (const auto& [line, setting] : lines.entries()) {
        const auto* offset = std::get_if<unsigned>(&line);
        if (offset == nullptr || !is_under_keys(setting) || !is_one_of(setting.name(), settings))
            continue;
        found.push_back({Harm::surprises,
                         setting.complaint(
                             fmt::format("this is a button on line {}, not a setting. The settings "
                                         "under [keys] are encoder, encoder_changes, debounce_ms "
                                         "and plate",
                                         *offset))});
    }
}

// Any name under [keys] makes a button. These are the other sections' keys that none would have.
void doubt_settings_under_keys(const LineReader& lines, Objections& found) {
    constexpr std::string_view settings = "size rom greeting goodbye oscillator_khz check_seconds "
                                          "speed_khz frequency_hz timeout screen_seconds";
    for (const auto& [line, setting] : lines.entries()) {
        const auto heading = heading_of(setting);
        if (!heading || !is_under_keys(setting) || !is_one_of(setting.name(), settings))
            continue;
        const std::string cause = fmt::format(
            "under [keys], this makes a button; the setting belongs under {}", *heading);
        found.push_back({Harm::surprises, setting.complaint(cause)});
    }
}

// An overlay can move that bus to other pins, so the file alone does not show that it fails.
void doubt_lines_of_the_bus(const LineReader& lines, const HardwareConfig& hardware,
                            Objections& found) {
    const Capabilities transport = hardware.transport->capabilities();
    if (!transport.i2c || transport.i2c->bus != 1)
        return;
    const std::string default_chip = default_chip_of(hardware);
    for (const auto& [line, setting] : lines.entries()) {
        const LinePlace place = place_of(line, default_chip);
        if (place.chip == pi_header && (place.line == "2" || place.line == "3"))
            found.push_back({Harm::surprises, setting.complaint(fmt::format(
                                                  "on a Raspberry Pi, line {} belongs to I2C, "
                                                  "which the module needs; use another line",
                                                  place.line))});
    }
}

void object_to_gpio_chip(const Setting& file, Objections& found) {
    const auto chip = find_key(file, "gpio", "chip");
    if (!chip)
        return;
    const std::string name(trim(chip->text()));
    const bool is_too_long = name.size() > longest_gpio_name && !name.starts_with('/');
    if (is_switch_or_nothing(name) || is_too_long || printable(name) != name)
        found.push_back({Harm::stops_hardware,
                         chip->complaint(fmt::format(
                             "{} is not a GPIO chip; write a label that gpiodetect lists, such as "
                             "\"pinctrl-rp1\", or remove this key",
                             quote(name)))});
}

/// A path will do if it ends with the device: /sys/class/CLASS/DEVICE.
bool can_name_a_device(std::string_view text) {
    constexpr std::size_t longest_file_name = 255;
    const std::string_view name = text.substr(text.rfind('/') + 1);
    const bool is_inside_device = text.starts_with("/sys/class/") && split(text, '/').size() > 5;
    return !is_inside_device && !is_switch_or_nothing(name) && !name.starts_with('.') &&
           name.size() <= longest_file_name && printable(name) == name;
}

void object_to_light(const Setting& file, Objections& found) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 3> folders{{
        {"pwm", "/sys/class/pwm"},
        {"led", "/sys/class/leds"},
        {"device", "/sys/class/backlight"},
    }};
    for (const auto& [key, folder] : folders) {
        const auto setting = find_key(file, "backlight", key);
        if (!setting || can_name_a_device(trim(setting->text())))
            continue;
        found.push_back({Harm::stops_hardware,
                         setting->complaint(fmt::format(
                             "{} is not a device; write one of the names that ls {} lists",
                             quote(setting->text()), folder))});
    }
}

void object_to_listening(const Setting& file, const Config& config, Objections& found) {
    const auto listen = find_key(file, "lcdproc", "listen");
    if (!listen || !config.lcdproc || config.lcdproc->can_be_listened_on())
        return;
    found.push_back({Harm::stops_anywhere,
                     listen->complaint("nothing can listen on a multicast or link-local IPv6 "
                                       "address; use another address of this computer")});
}

// It is allowed, since it shows how the daemon treats a module that is out of specification.
void doubt_simulated_clock(const Setting& file, const Config& config, Objections& found) {
    constexpr int slowest_readable_khz = 100;
    const auto clock = find_key(file, "simulator", "oscillator_khz");
    const int needed = std::max(config.hardware.controller.oscillator_khz, slowest_readable_khz);
    if (!clock || clock->integer(0, 1000) >= needed)
        return;
    found.push_back({Harm::surprises,
                     clock->complaint(fmt::format("a module this slow may lose letters, or not "
                                                  "answer; for one that works, write {} or more",
                                                  needed))});
}

// Release 1.1.0 took every module for an A00, and its setup wrote that into the file.
void doubt_rom(const Setting& file, const Config& config, Objections& found) {
    const auto rom = find_key(file, "display", "rom");
    const Capabilities transport = config.hardware.transport->capabilities();
    if (!rom || config.rom != Config{}.rom || config.rom->name() == transport.rom)
        return;
    found.push_back({Harm::surprises,
                     rom->complaint(fmt::format(
                         "the board {} has a ROM of its own, so bars and letters such as ü show "
                         "wrong; write rom = \"{}\". lcdctl test-pattern tells which is right",
                         transport.board, transport.rom))});
}

} // namespace

std::vector<Objection> find_objections(const Setting& file, const LineReader& lines,
                                       const Config& config) {
    Objections found;
    object_to_gpio_chip(file, found);
    object_to_lines(lines, config.hardware, found);
    object_to_light(file, found);
    object_to_listening(file, config, found);
    doubt_buttons(lines, found);
    doubt_settings_under_keys(lines, found);
    doubt_lines_of_the_bus(lines, config.hardware, found);
    doubt_simulated_clock(file, config, found);
    doubt_rom(file, config, found);
    return found;
}

} // namespace hd44780
