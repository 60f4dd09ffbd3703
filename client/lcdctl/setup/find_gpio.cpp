// lcdctl setup, for a module on GPIO lines.

#include "base/strings.h"
#include "base/values.h"
#include "lcdctl/setup/dialogue.h"
#include "lcdctl/setup/steps.h"
#include "lcdctl/setup/watched_lines.h"
#include "transports/transports.h"

namespace hd44780::client {
namespace {

/// A Raspberry Pi's I2S. Older kernels do not count its lines as used, and let a request take them.
bool is_audio_line(const FoundLine& line) {
    return line.chip->is_pi_header() && line.offset >= 18 && line.offset <= 21;
}

/// The lines that the user has given so far.
class TakenLines {
public:
    explicit TakenLines(const GpioChips& chips) : chips_(chips) {}

    /// Refuses a line that is unknown, held or taken. Returns it as the file will spell it.
    LineId take(const std::string& role, const std::string& typed) {
        LineId line = typed;
        if (typed.find_first_not_of("0123456789") == typed.npos)
            line = static_cast<unsigned>(parse_integer(role, typed, 0, 65535));
        std::vector<WantedLine> all = lines_;
        all.push_back({role, line});
        chips_.locate_free("", all);
        lines_ = std::move(all);
        if (spelling_of(line) != typed) // It has leading zeros.
            return typed;
        return line;
    }

    void take_all(const GpioWiring& wiring) {
        take("RS", spelling_of(wiring.rs));
        take("E", spelling_of(wiring.e));
        if (wiring.rw)
            take("R/W", spelling_of(*wiring.rw));
        for (std::size_t i = 0; i < wiring.data.size(); ++i)
            take(fmt::format("D{}", 8 - wiring.data.size() + i), spelling_of(wiring.data[i]));
    }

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
    const GpioChips& chips_;
    std::vector<WantedLine> lines_;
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

    void ask_for_missing_lines(const Geometry& size) override {
        if (size.controllers() < 2 || wiring_.e2)
            return;
        const GpioChips chips = GpioChips::scan();
        TakenLines lines(chips);
        lines.take_all(wiring_);
        wiring_.e2 = lines.ask_for("E2", "A module of this size has a second E. Its line:");
        warn_of_audio_lines("", {{"E2", *wiring_.e2}});
    }

    void mend_garbage() override {
        if (wiring_.timing == timing::slow) {
            say("Check the order of D4 to D7. Ctrl-C leaves things as they were.");
            return;
        }
        wiring_.timing = timing::slow;
        say("Trying slower signals.");
    }

private:
    GpioWiring wiring_;
};

/// Empty if all its lines can be had.
std::string obstacle_to(const GpioChips& chips, const GpioWiring& wiring) {
    try {
        TakenLines(chips).take_all(wiring);
        return {};
    } catch (const Error& error) {
        return error.what();
    }
}

void tell_of_held_lines(const GpioChipInfo& header) {
    constexpr std::size_t header_lines = 28;
    std::string held;
    for (std::size_t line = 0; line < std::min(header_lines, header.lines.size()); ++line) {
        const GpioLineInfo& info = header.lines[line];
        if (!info.used)
            continue;
        if (!held.empty())
            held += ", ";
        held += fmt::format("{} ({})", line, info.consumer.empty() ? "the kernel" : info.consumer);
    }
    if (!held.empty())
        say("These lines are already in use: " + held + '.');
    say("An audio HAT needs lines 18 to 21, even if the kernel does not show them as in use.");
}

std::string describe_wiring(const GpioWiring& wiring) {
    std::string text = fmt::format("RS {}, E {}, ", spelling_of(wiring.rs), spelling_of(wiring.e));
    if (wiring.rw)
        text += fmt::format("R/W {}, ", spelling_of(*wiring.rw));
    text += "D4-D7";
    for (const LineId& line : wiring.data)
        text += ' ' + spelling_of(line);
    return text;
}

std::optional<GpioWiring> choose_known_wiring(const GpioChips& chips) {
    const std::vector<std::pair<std::string, GpioWiring>> known{
        {"This manual's, and Adafruit's", {.rs = 25U, .e = 24U, .data = {23U, 17U, 18U, 22U}}},
        {"Raspberry Pi Spy's, and LCDproc's", {.rs = 7U, .e = 8U, .data = {25U, 24U, 23U, 18U}}},
        {"RPLCD's", {.rs = 22U, .e = 23U, .rw = 24U, .data = {9U, 25U, 11U, 8U}}},
    };
    std::vector<std::string> choices;
    for (const auto& [name, wiring] : known) {
        choices.push_back(name + ": " + describe_wiring(wiring));
        if (!obstacle_to(chips, wiring).empty())
            choices.back() += " (some in use)";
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

GpioWiring ask_for_each_line(const GpioChips& chips) {
    GpioWiring wiring;
    TakenLines lines(chips);
    wiring.rs = lines.ask_for("RS", "The line of RS (the module's pin 4):");
    wiring.rw = lines.ask_for_optional("R/W", "Of R/W (pin 5), unless that is grounded:");
    wiring.e = lines.ask_for("E", "Of E (pin 6):");
    for (int bit = 4; bit < 8; ++bit)
        wiring.data.push_back(
            lines.ask_for(fmt::format("D{}", bit), fmt::format("Of D{} (pin {}):", bit, bit + 7)));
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
            if (is_audio_line(places[i]))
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
        say("No Raspberry Pi header is to be seen, so give each line by its name or as "
            "CHIP:OFFSET. gpioinfo lists them, and who uses them.");
    }
    GpioWiring wiring = known ? *known : ask_for_each_line(chips);
    TakenLines lines(chips);
    lines.take_all(wiring);
    draft.light().gpio =
        lines.ask_for_optional("backlight", "If a transistor switches the backlight, its line:");
    draft.wiring = draft_gpio_wiring(std::move(wiring));
}

} // namespace hd44780::client
