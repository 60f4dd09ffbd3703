// lcdctl setup, for a module on GPIO lines.

#include "base/strings.h"
#include "lcdctl/setup/dialogue.h"
#include "lcdctl/setup/gpio_lines.h"
#include "lcdctl/setup/steps.h"
#include "transports/transports.h"

namespace hd44780::client {
namespace {

/// The lines that the user has given so far.
class TakenLines {
public:
    /// `chip` is the one that bare numbers are on, if the configuration names one.
    TakenLines(const GpioChips& chips, std::vector<WantedLine> lines, std::string chip = "")
        : chips_(chips), lines_(std::move(lines)), chip_(std::move(chip)) {}

    LineId ask_for(const std::string& role, std::string_view question) {
        LineId line;
        ask(question, "", [&](const std::string& answer) { line = take(role, answer); });
        return line;
    }

    std::optional<LineId> ask_for_optional(const std::string& role, std::string_view question) {
        std::optional<LineId> line;
        ask(question, "none", [&](const std::string& answer) {
            if (lowercase(answer) != "none")
                line = take(role, answer);
        });
        return line;
    }

private:
    /// Refuses a line that is unknown, held or taken.
    LineId take(const std::string& role, const std::string& typed) {
        std::vector<WantedLine> all = lines_;
        all.push_back({role, parse_typed_line(typed)});
        chips_.locate_free(chip_, all, lines_.size());
        lines_ = std::move(all);
        return lines_.back().id;
    }

    const GpioChips& chips_;
    std::vector<WantedLine> lines_;
    std::string chip_;
};

class GpioDraft final : public DraftWiring {
public:
    explicit GpioDraft(GpioWiring wiring) : wiring_(std::move(wiring)) {}

    std::shared_ptr<const Transport> transport(const Geometry& size) const override {
        GpioWiring wiring = wiring_;
        if (size.controllers() < 2)
            wiring.e2.reset();
        return make_gpio_transport(std::move(wiring));
    }

    bool limits_size() const override { return false; }

    void ask_for_missing_lines(const HardwareConfig& hardware) override {
        if (hardware.controller.geometry.controllers() < 2 || wiring_.e2)
            return;
        const GpioChips chips = GpioChips::scan(wiring_.chip);
        TakenLines lines(chips, hardware.gpio_lines(), wiring_.chip);
        wiring_.e2 =
            lines.ask_for("E2", "A display of this size has a second E pin. GPIO line for E2:");
        warn_of_audio_lines(wiring_.chip, {{"E2", *wiring_.e2}});
    }

    void mend_garbage() override {
        if (wiring_.timing == timing::slow) {
            say("Check that the wires of D4 to D7 are in the right order, and have good contact. "
                "To give other lines, press Ctrl-C and run setup again.");
            return;
        }
        wiring_.timing = timing::slow;
        say("Setup now tries slower signals, which help with long wires.");
    }

private:
    GpioWiring wiring_;
};

/// Empty if all its lines can be had.
std::string obstacle_to(const GpioChips& chips, const GpioWiring& wiring) {
    try {
        chips.locate_free("", wiring.lines());
        return {};
    } catch (const Error& error) {
        return error.what();
    }
}

void tell_of_held_lines(const GpioChipInfo& header) {
    std::string held;
    for (unsigned line = 0; line < lines_on_pi_header && line < header.lines.size(); ++line) {
        const GpioLineInfo& info = header.lines[line];
        if (!info.used)
            continue;
        if (!held.empty())
            held += ", ";
        held += fmt::format("{} ({})", line, info.consumer.empty() ? "the kernel" : info.consumer);
    }
    if (!held.empty())
        say("These GPIO lines are already in use: " + held + '.');
    say("If you have an audio HAT, do not use GPIO18 to GPIO21 for the display.");
}

std::string describe_wiring(const GpioWiring& wiring) {
    std::string text = fmt::format("RS {}, E {}, ", spelling_of(wiring.rs), spelling_of(wiring.e));
    if (wiring.rw)
        text += fmt::format("R/W {}, ", spelling_of(*wiring.rw));
    return text + "D4-D7 " + spelling_of(wiring.data);
}

std::optional<GpioWiring> choose_known_wiring(const GpioChips& chips) {
    const std::vector<std::pair<std::string, GpioWiring>> known{
        {"As in our wiring guide, and Adafruit's",
         {.rs = 25U, .e = 24U, .data = {23U, 17U, 18U, 22U}}},
        {"As for Raspberry Pi Spy, and LCDproc", {.rs = 7U, .e = 8U, .data = {25U, 24U, 23U, 18U}}},
        {"As for RPLCD", {.rs = 22U, .e = 23U, .rw = 24U, .data = {9U, 25U, 11U, 8U}}},
    };
    std::vector<std::string> choices;
    for (const auto& [name, wiring] : known) {
        choices.push_back(name + ": " + describe_wiring(wiring));
        if (!obstacle_to(chips, wiring).empty())
            choices.back() += " (some of these are already in use)";
    }
    choices.emplace_back("Other pins");
    for (;;) {
        const std::size_t choice = choose("How is the display wired? The numbers are GPIO (BCM) "
                                          "numbers, not physical pin numbers.",
                                          choices, false);
        if (choice == known.size())
            return std::nullopt;
        const std::string obstacle = obstacle_to(chips, known[choice].second);
        if (obstacle.empty())
            return known[choice].second;
        say(fmt::format("Sorry: {}.", obstacle));
    }
}

GpioWiring ask_for_each_line(const GpioChips& chips) {
    GpioWiring wiring;
    TakenLines lines(chips, {});
    wiring.rs = lines.ask_for("RS", "GPIO line for RS (the display's pin 4):");
    wiring.rw =
        lines.ask_for_optional("R/W", "GPIO line for R/W (pin 5), or none if it goes to ground:");
    wiring.e = lines.ask_for("E", "GPIO line for E (pin 6):");
    for (int bit = 4; bit < 8; ++bit)
        wiring.data.push_back(lines.ask_for(
            fmt::format("D{}", bit), fmt::format("GPIO line for D{} (pin {}):", bit, bit + 7)));
    return wiring;
}

} // namespace

std::unique_ptr<DraftWiring> draft_gpio_wiring(GpioWiring wiring) {
    return std::make_unique<GpioDraft>(std::move(wiring));
}

void warn_of_audio_lines(const std::string& chip, const std::vector<WantedLine>& lines) {
    if (lines.empty())
        return;
    const GpioChips chips = GpioChips::scan(chip);
    std::string taken;
    try {
        const std::vector<FoundLine> places = chips.locate(chip, lines);
        for (std::size_t i = 0; i < places.size(); ++i) {
            if (pi_audio_lines.has(places[i]))
                taken += fmt::format("{}GPIO{} ({})", taken.empty() ? "" : ", ", places[i].offset,
                                     lines[i].role);
        }
    } catch (const Error&) {
        return; // A converted file may be for another computer.
    }
    if (!taken.empty())
        say(fmt::format("Warning: this wiring uses {}. An audio HAT needs GPIO18 to GPIO21 for "
                        "I2S, and would go silent. If you have one, move those wires to other pins "
                        "and run setup again.",
                        taken));
}

void ask_for_gpio_wiring(DraftConfig& draft, const SetupOptions& /*options*/) {
    const GpioChips chips = GpioChips::scan();
    std::optional<GpioWiring> known;
    if (const GpioChipInfo* header = chips.default_chip("", {})) {
        tell_of_held_lines(*header);
        known = choose_known_wiring(chips);
    } else {
        say("Setup found no Raspberry Pi header. So give each GPIO line by its name, or by its "
            "chip and number, such as gpiochip0:17. The command gpioinfo lists them.");
    }
    GpioWiring wiring = known ? *known : ask_for_each_line(chips);
    TakenLines lines(chips, wiring.lines());
    draft.light().gpio =
        lines.ask_for_optional("backlight", "If a transistor switches the backlight, which GPIO "
                                            "line drives it? In our wiring guide, that is 16.");
    draft.wiring = draft_gpio_wiring(std::move(wiring));
}

} // namespace hd44780::client
