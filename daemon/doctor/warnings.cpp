#include "doctor/warnings.h"

#include "base/strings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace hd44780 {
namespace {

constexpr unsigned last_header_line = 27;
/// The position on the 40-pin header of each BCM number.
constexpr std::array<unsigned, last_header_line + 1> header_positions{
    27, 28, 3,  5,  7,  29, 31, 26, 24, 21, 19, 23, 32, 33,
    8,  10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13};

/// Where the chips cannot be seen, bare numbers can only be meant for a Raspberry Pi.
bool numbers_are_for_a_pi(const HardwareConfig& config) {
    const std::string wanted = config.transport->gpio_chip();
    const GpioChips chips = GpioChips::scan(wanted);
    const GpioChipInfo* chip = chips.default_chip(wanted, config.gpio_lines());
    if (chip != nullptr)
        return chip->is_pi_header();
    return wanted.empty() || GpioChipInfo{.label = wanted}.is_pi_header();
}

/// The BCM number of a line, if the configuration gives its position on the header.
std::optional<unsigned> bcm_number_at(const WantedLine& line) {
    const auto* number = std::get_if<unsigned>(&line.id);
    if (number == nullptr)
        return std::nullopt;
    const auto* place = std::ranges::find(header_positions, *number);
    if (place == header_positions.end())
        return std::nullopt;
    return static_cast<unsigned>(place - header_positions.begin());
}

std::string translate_positions(const HardwareConfig& config) {
    std::vector<std::string> translated;
    for (const WantedLine& line : config.all_lines()) {
        if (const auto number = bcm_number_at(line))
            translated.push_back(
                fmt::format("{} = {} (not {})", line.role, *number, std::get<unsigned>(line.id)));
    }
    return fmt::format("{}", fmt::join(translated, ", "));
}

std::optional<std::string> warn_of_header_positions(const HardwareConfig& config) {
    std::optional<unsigned> beyond;
    for (const WantedLine& line : config.all_lines()) {
        if (bcm_number_at(line) && std::get<unsigned>(line.id) > last_header_line)
            beyond = std::get<unsigned>(line.id);
    }
    if (!beyond || !numbers_are_for_a_pi(config))
        return std::nullopt;
    return fmt::format(
        "a Raspberry Pi's header has no GPIO{}, so these look like header positions; "
        "the file needs BCM numbers, which are {}",
        *beyond, translate_positions(config));
}

} // namespace

std::vector<std::string> warnings_about(const Config& config) {
    std::vector<std::string> warnings = config.doubts();
    if (const auto warning = warn_of_header_positions(config.hardware))
        warnings.push_back(*warning);
    const std::vector<std::string> keys = config.hardware.keys.names();
    const bool lacks_enter = !keys.empty() && std::ranges::count(keys, "enter") == 0;
    if (lacks_enter && config.hardware.input.devices.empty())
        warnings.emplace_back("no key is named enter, so nothing can be chosen in a menu; under "
                              "[keys], name one button enter");
    return warnings;
}

std::string how_to_stop_simulating(const Config& config) {
    if (config.has_simulate_flag)
        return "start hd44780d without --simulate";
    return "edit " + printable(config.path);
}

std::optional<std::string> warn_of_absent_lines(const HardwareConfig& config) {
    const std::vector<WantedLine> lines = config.all_lines();
    if (lines.empty())
        return std::nullopt;
    const std::string usual_chip = config.transport->gpio_chip();
    try {
        GpioChips::scan(usual_chip).locate(usual_chip, lines);
    } catch (const Error& error) {
        if (error.code() == ErrorCode::config || error.code() == ErrorCode::not_found)
            return fmt::format("it cannot work on this computer: {}", error.what());
    }
    return std::nullopt;
}

std::optional<std::string> hint_at_header_positions(const HardwareConfig& config) {
    const std::vector<WantedLine> lines = config.transport->gpio_lines();
    const auto is_position = [](const WantedLine& line) { return bcm_number_at(line).has_value(); };
    if (lines.empty() || !std::ranges::all_of(lines, is_position) ||
        !numbers_are_for_a_pi(config) || warn_of_header_positions(config))
        return std::nullopt;
    return "if the screen is blank, or shows only blocks, you may have written header positions. "
           "The file needs BCM numbers, which would then be " +
           translate_positions(config);
}

// The kernel reports success even where the chip's driver cannot set a pull-up.
std::optional<std::string> hint_at_pull_ups(const HardwareConfig& config) {
    const std::vector<WantedLine> lines = config.all_lines();
    const std::size_t first_key = config.gpio_lines().size();
    if (lines.size() == first_key)
        return std::nullopt;
    const std::string usual_chip = config.transport->gpio_chip();
    const GpioChips chips = GpioChips::scan(usual_chip);
    std::vector<FoundLine> found;
    try {
        found = chips.locate(usual_chip, lines);
    } catch (const Error&) {
        return std::nullopt; // The keys' fault tells of that.
    }
    for (const FoundLine& key : std::span(found).subspan(first_key)) {
        if (!key.chip->is_pi_header())
            return fmt::format(
                "{} may have no pull-ups: some chips, such as Rockchip's, ignore the request for "
                "them. If a key is stuck or acts by itself, put a 10k resistor from its line to "
                "3.3 V",
                title_of(*key.chip));
    }
    return std::nullopt;
}

} // namespace hd44780
