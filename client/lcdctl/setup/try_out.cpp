// lcdctl setup: the questions about what the module shows.

#include "base/values.h"
#include "lcdctl/setup/dialogue.h"
#include "lcdctl/setup/preview.h"
#include "lcdctl/setup/steps.h"
#include "lcdctl/test_pattern.h"

#include <algorithm>
#include <array>

namespace hd44780::client {
namespace {

void ask_for_size(DraftConfig& draft) {
    const std::string usual = fmt::format("{}x{}", draft.size().columns, draft.size().rows);
    ask("What size is the display, in columns x rows?", usual, [&](const std::string& answer) {
        const Geometry size = Geometry::parse(answer);
        if (draft.wiring->limits_size())
            check_with_daemon(draft.complete(size));
        draft.size() = size;
    });
}

void ask_for_controller(DraftConfig& draft) {
    if (draft.wiring->transport(draft.size())->capabilities().controller != nullptr)
        return;
    for (const Dialect* dialect : dialects()) {
        if (!dialect->question.empty() && confirm(dialect->question, false)) {
            draft.dialect() = dialect;
            return;
        }
    }
}

/// For a controller whose table is ours to choose.
std::string_view ask_for_font(const Dialect& dialect, const Rom& usual) {
    for (const FontTable& font : dialect.fonts) {
        if (!font.question.empty() && confirm(font.question, font.rom == usual.name()))
            return font.rom;
    }
    return dialect.fonts.front().rom;
}

void ask_for_rom(DraftConfig& draft) {
    const Rom*& rom = draft.config.rom;
    if (!draft.dialect()->fonts.empty()) {
        rom = &Rom::named(ask_for_font(*draft.dialect(), *rom));
        return;
    }
    fmt::print("\nRow 1 shows three symbols after \"1>\". They tell which character set (ROM)\n"
               "the display has. Compare the first two with these pictures:\n\n{}",
               draw_rom_choices([](std::size_t number, std::string_view name) {
                   return fmt::format("{}) {}", number, name);
               }));
    const auto& names = Rom::names();
    const auto usual = std::ranges::find(names, rom->name()) - names.begin() + 1;
    ask("Which do you see?", std::to_string(usual), [&](const std::string& answer) {
        const int number = parse_integer("the answer", answer, 1, static_cast<int>(names.size()));
        rom = &Rom::named(names[number - 1]);
    });
}

void mend_size(DraftConfig& draft) {
    const auto is_16x1 = [](const Geometry& size) { return size.columns == 16 && size.rows == 1; };
    const Geometry before = draft.size();
    say("Count the characters that fit in one row, and then the rows. Common sizes are 16x2, 20x4, "
        "20x2 and 16x1.");
    ask_for_size(draft);
    if (is_16x1(before) && is_16x1(draft.size())) {
        say("There are two kinds of 16x1 display. Setup now tries the other kind.");
        draft.size().split = !before.split;
    }
}

void mend_contrast(DraftConfig& draft) {
    if (std::optional<int>& contrast = draft.config.contrast) {
        bool& booster = draft.config.hardware.controller.booster;
        booster = !confirm("Is the display powered with 5 V? For 3.3 V, answer no.", !booster);
        ask("A higher contrast is darker. Which contrast do you want to try, in percent?",
            std::to_string(*contrast), [&](const std::string& answer) {
                contrast =
                    parse_integer("the contrast", answer.substr(0, answer.rfind('%')), 1, 100);
            });
        return;
    }
    if (!draft.complete().hardware.controller.dialect->has_contrast_knob)
        say("This display has no contrast to set. Check its power: some need 5 V, and stay blank "
            "with 3.3 V.");
    else
        say("Turn the contrast knob (potentiometer) slowly from one end to the other. On an I2C "
            "backpack it is the small screw. With 3.3 V power, the contrast pin (pin 3) may need a "
            "negative voltage. If only the first row has blocks, the display has power but gets no "
            "data: check the wires of RS and E, and that R/W goes to ground or to a pin.");
    ask("Press Enter to continue.", "", [](const std::string&) {});
}

void mend_garbage(DraftConfig& draft) {
    draft.wiring->mend_garbage();
}

/// False if nothing switches the light.
bool invert_light(DraftConfig& draft) {
    BacklightWiring& light = draft.light();
    if (!light.gpio)
        return draft.wiring->invert_light();
    if (light.is_active_low())
        light.active_low.reset();
    else
        light.active_low = true;
    return true;
}

void mend_light(DraftConfig& draft) {
    if (invert_light(draft))
        say("Setup has inverted the backlight's signal. If the light is still off, check its "
            "wires. On an I2C backpack, check that its jumper is in place.");
    else if (!draft.complete().hardware.transport->capabilities().i2c)
        say("No GPIO line was given for the backlight. If a transistor switches it, press Ctrl-C, "
            "and run setup again with its line. Otherwise check the wires to pins 15 and 16.");
    else
        say("Setup has no other setting to try for this backlight. Check its wires and its power.");
}

/// What the user may see instead of the test pattern.
struct Symptom {
    std::string_view text;
    void (*mend)(DraftConfig&);
};

constexpr std::array symptoms{
    Symptom{"Nothing, faint text, or only blocks", mend_contrast},
    Symptom{"The rows are cut off, are missing, or do not fill the display", mend_size},
    Symptom{"Wrong characters", mend_garbage},
    Symptom{"The text is right, but the backlight is off", mend_light},
};

/// Null if the pattern is right.
const Symptom* ask_for_symptom(int rows) {
    std::vector<std::string> choices{"Exactly that"};
    for (const Symptom& symptom : symptoms)
        choices.emplace_back(symptom.text);
    const std::size_t seen = choose(
        fmt::format("The display should now show a test pattern of {} row{}. A row starts with its "
                    "number, and ends with \"<\" at the right edge. What do you see?",
                    rows, rows == 1 ? "" : "s"),
        choices);
    return seen == 0 ? nullptr : &symptoms.at(seen - 1);
}

} // namespace

void try_out(DraftConfig& draft, const SetupOptions& options) {
    if (!options.has_size)
        ask_for_size(draft);
    if (!options.has_controller)
        ask_for_controller(draft);
    for (;;) {
        draft.wiring->ask_for_missing_lines(draft.complete().hardware);
        const Preview preview(draft.complete());
        const Symptom* symptom = ask_for_symptom(draft.size().rows);
        if (symptom == nullptr) {
            ask_for_rom(draft);
            return;
        }
        symptom->mend(draft);
    }
}

} // namespace hd44780::client
