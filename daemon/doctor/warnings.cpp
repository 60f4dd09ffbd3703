#include "doctor/warnings.h"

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

std::optional<std::string> warn_of_header_positions(const HardwareConfig& config) {
    std::string translated;
    std::optional<unsigned> beyond;
    for (const WantedLine& line : config.all_lines()) {
        const auto* number = std::get_if<unsigned>(&line.id);
        if (number == nullptr)
            continue;
        const auto* place = std::ranges::find(header_positions, *number);
        if (place == header_positions.end())
            continue;
        if (*place > last_header_line)
            beyond = *place;
        if (!translated.empty())
            translated += ", ";
        translated +=
            fmt::format("{} = {} (not {})", line.role, place - header_positions.begin(), *place);
    }
    if (!beyond || !numbers_are_for_a_pi(config))
        return std::nullopt;
    return fmt::format(
        "a Raspberry Pi's header has no GPIO{}, so these look like header positions; "
        "as BCM numbers they are {}",
        *beyond, translated);
}

} // namespace

std::vector<std::string> warnings_about(const HardwareConfig& config) {
    std::vector<std::string> warnings;
    if (const auto warning = warn_of_header_positions(config))
        warnings.push_back(*warning);
    if (const auto keys = config.keys.names();
        !keys.empty() && std::ranges::count(keys, "enter") == 0)
        warnings.emplace_back("no key is named enter, so nothing can be chosen in a menu");
    return warnings;
}

} // namespace hd44780
