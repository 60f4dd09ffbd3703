#include "lcdctl/setup/watched_lines.h"

#include "base/strings.h"
#include "lcdctl/setup/dialogue.h"
#include "lcdctl/setup/gpio_lines.h"

#include <algorithm>

namespace hd44780::client {
namespace {

constexpr std::size_t most_watched_lines = 32;

/// Those of a Raspberry Pi's header that nothing is known to use.
std::vector<LineId> ordinary_free_lines(const GpioChips& chips, const HardwareConfig& hardware) {
    std::vector<LineId> free;
    const GpioChipInfo* header =
        chips.default_chip(hardware.transport->gpio_chip(), hardware.gpio_lines());
    if (header == nullptr || !header->is_pi_header())
        return free;
    const std::vector<FoundLine> own =
        chips.locate(hardware.transport->gpio_chip(), hardware.gpio_lines());
    for (unsigned offset = 0; offset < lines_on_pi_header && offset < header->lines.size();
         ++offset) {
        const FoundLine line{header, offset};
        if (!header->lines[offset].used && purpose_of(line).empty() &&
            std::ranges::count(own, line) == 0)
            free.emplace_back(offset);
    }
    return free;
}

std::vector<LineId> parse_lines(std::string answer) {
    std::ranges::replace(answer, ',', ' ');
    std::vector<LineId> lines;
    for (const std::string_view word : words_of(answer))
        lines.push_back(parse_typed_line(word));
    if (lines.empty())
        throw Error(ErrorCode::invalid, "give the lines, or answer none");
    if (lines.size() > most_watched_lines)
        throw Error(ErrorCode::invalid, "give at most {} lines", most_watched_lines);
    return lines;
}

void refuse_lines_of_the_bus(const std::vector<FoundLine>& places, const HardwareConfig& hardware) {
    for (const FoundLine& place : places) {
        if (hardware.transport->capabilities().i2c && pi_i2c_lines.has(place))
            throw Error(ErrorCode::invalid, "line {} belongs to I2C, which the display needs",
                        place.offset);
    }
}

bool confirm_special_lines(const std::vector<FoundLine>& places) {
    return std::ranges::all_of(places, [](const FoundLine& place) {
        const std::string_view purpose = purpose_of(place);
        return purpose.empty() ||
               confirm(
                   fmt::format("Line {} is also for {}, which would stop working. Use it anyway?",
                               place.offset, purpose),
                   false);
    });
}

} // namespace

std::vector<LineId> ask_for_lines_to_watch(const GpioChips& chips, const HardwareConfig& hardware) {
    const std::vector<LineId> free = ordinary_free_lines(chips, hardware);
    say("To find your buttons, setup reads some GPIO lines while you press them. It turns on the "
        "pull-up resistors of those lines, and that could switch a relay. So give only lines that "
        "go to a button or a knob, or that are not connected.");
    std::string question =
        "Which lines? Give their names, or chips and numbers such as gpiochip0:17, or answer none:";
    if (!free.empty()) {
        say("These GPIO lines seem to be free: " + spelling_of(free) + '.');
        question =
            "Which lines? Give their GPIO (BCM) numbers, or answer all for the free ones, or none:";
    }
    for (;;) {
        std::vector<LineId> lines;
        std::vector<FoundLine> places;
        ask(question, "", [&](const std::string& answer) {
            lines.clear();
            if (lowercase(answer) == "none")
                return;
            lines = lowercase(answer) == "all" && !free.empty() ? free : parse_lines(answer);
            places = locate_beside(chips, hardware, lines);
            refuse_lines_of_the_bus(places, hardware);
        });
        if (lines.empty() || confirm_special_lines(places))
            return lines;
    }
}

std::vector<FoundLine> locate_beside(const GpioChips& chips, const HardwareConfig& hardware,
                                     const std::vector<LineId>& lines) {
    std::vector<WantedLine> wanted = hardware.gpio_lines();
    const std::size_t first_key = wanted.size();
    for (const LineId& line : lines)
        wanted.push_back({.role = "a key", .id = line, .on_module = false});
    const std::vector<FoundLine> places =
        chips.locate_free(hardware.transport->gpio_chip(), wanted, first_key);
    return {places.end() - std::ssize(lines), places.end()};
}

} // namespace hd44780::client
