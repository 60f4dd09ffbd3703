// lcdctl setup, for a module on GPIO lines.

#include "base/strings.h"
#include "base/values.h"
#include "hardware/gpio/chip_finder.h"
#include "lcdctl/setup/dialogue.h"
#include "lcdctl/setup/steps.h"

namespace hd44780::client {
namespace {

/// Refuses a line that is unknown, held, or already in `taken`, and adds it there.
void claim(const GpioChips& chips, std::vector<WantedLine>& taken, const std::string& role,
           const std::string& line) {
    std::vector<WantedLine> all = taken;
    const bool is_number = line.find_first_not_of("0123456789") == line.npos;
    all.push_back({role, is_number
                             ? LineId(static_cast<unsigned>(parse_integer(role, line, 0, 65535)))
                             : line});
    chips.locate_free("", all);
    taken = std::move(all);
}

std::vector<WantedLine> claim_all(const GpioChips& chips, const Plan::Gpio& wiring) {
    std::vector<WantedLine> taken;
    claim(chips, taken, "RS", wiring.rs);
    claim(chips, taken, "E", wiring.e);
    if (!wiring.rw.empty())
        claim(chips, taken, "R/W", wiring.rw);
    for (std::size_t i = 0; i < wiring.data.size(); ++i)
        claim(chips, taken, fmt::format("D{}", 8 - wiring.data.size() + i), wiring.data[i]);
    return taken;
}

std::string obstacle_to(const GpioChips& chips, const Plan::Gpio& wiring) {
    try {
        claim_all(chips, wiring);
        return {};
    } catch (const Error& error) {
        return error.what();
    }
}

std::string ask_for_line(const GpioChips& chips, std::vector<WantedLine>& taken,
                         const std::string& role, std::string_view question, bool may_be_none) {
    std::string line;
    ask(question, may_be_none ? "none" : "", [&](const std::string& answer) {
        line = may_be_none && lowercase(answer) == "none" ? "" : answer;
        if (!line.empty() || !may_be_none)
            claim(chips, taken, role, line);
    });
    return line;
}

void tell_of_held_lines(const GpioChipInfo& header) {
    constexpr std::size_t header_lines = 28;
    std::string held;
    for (std::size_t line = 0; line < std::min(header_lines, header.lines.size()); ++line) {
        if (const GpioLineInfo& info = header.lines[line]; info.used)
            held += fmt::format("{}{} ({})", held.empty() ? "" : ", ", line,
                                info.consumer.empty() ? "the kernel" : info.consumer);
    }
    say(held.empty() ? "No line of the header is in use."
                     : "These lines are already in use: " + held + '.');
}

std::optional<Plan::Gpio> choose_known_wiring(const GpioChips& chips) {
    const std::vector<std::pair<std::string, Plan::Gpio>> known{
        {"This manual's, and Adafruit's", {"25", "24", {"23", "17", "18", "22"}}},
        {"Raspberry Pi Spy's, and LCDproc's", {"7", "8", {"25", "24", "23", "18"}}},
        {"RPLCD's", {"22", "23", {"9", "25", "11", "8"}, "24"}},
    };
    std::vector<std::string> choices;
    for (const auto& [name, wiring] : known) {
        const auto& data = wiring.data;
        choices.push_back(fmt::format("{}: RS {}, E {}, {}D4-D7 {} {} {} {}{}", name, wiring.rs,
                                      wiring.e, wiring.rw.empty() ? "" : "R/W " + wiring.rw + ", ",
                                      data[0], data[1], data[2], data[3],
                                      obstacle_to(chips, wiring).empty() ? "" : " (some in use)"));
    }
    choices.emplace_back("Other pins");
    for (;;) {
        const std::size_t choice =
            choose("How is it wired? These are BCM numbers, not header positions.", choices, false);
        if (choice == known.size())
            return std::nullopt;
        const std::string obstacle = obstacle_to(chips, known[choice].second);
        if (obstacle.empty())
            return known[choice].second;
        say(fmt::format("Sorry: {}.", obstacle));
    }
}

Plan::Gpio ask_for_each_line(const GpioChips& chips) {
    Plan::Gpio wiring;
    std::vector<WantedLine> taken;
    wiring.rs = ask_for_line(chips, taken, "RS", "The line of RS (the module's pin 4):", false);
    wiring.rw = ask_for_line(chips, taken, "R/W", "Of R/W (pin 5), unless that is grounded:", true);
    wiring.e = ask_for_line(chips, taken, "E", "Of E (pin 6):", false);
    for (int bit = 4; bit < 8; ++bit)
        wiring.data.push_back(ask_for_line(chips, taken, fmt::format("D{}", bit),
                                           fmt::format("Of D{} (pin {}):", bit, bit + 7), false));
    return wiring;
}

} // namespace

void ask_for_gpio_wiring(Plan& plan) {
    const GpioChips chips = GpioChips::scan();
    const GpioChipInfo* header = chips.default_chip("", {});
    if (header != nullptr)
        tell_of_held_lines(*header);
    else
        say("No Raspberry Pi header is to be seen, so give each line by its name or as "
            "CHIP:OFFSET. gpioinfo lists them, and who uses them.");
    const auto known = header != nullptr ? choose_known_wiring(chips) : std::nullopt;
    Plan::Gpio wiring = known ? *known : ask_for_each_line(chips);
    std::vector<WantedLine> taken = claim_all(chips, wiring);
    wiring.backlight = ask_for_line(chips, taken, "backlight",
                                    "If a transistor switches the backlight, its line:", true);
    plan.gpio = std::move(wiring);
}

void ask_for_second_enable(Plan& plan) {
    if (!plan.gpio || plan.size.controllers() < 2 || !plan.gpio->e2.empty())
        return;
    const GpioChips chips = GpioChips::scan();
    std::vector<WantedLine> taken = claim_all(chips, *plan.gpio);
    plan.gpio->e2 =
        ask_for_line(chips, taken, "E2", "A module of this size has a second E. Its line:", false);
}

} // namespace hd44780::client
