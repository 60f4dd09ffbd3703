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
    ask("Its size, as columns x rows?", usual, [&](const std::string& answer) {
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
    fmt::print(
        "\nRow 1 has three signs after 1>. The first two tell the module's characters:\n\n{}",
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
    say("Count the cells: common sizes are 16x2, 20x4, 20x2 and 16x1.");
    ask_for_size(draft);
    if (is_16x1(before) && is_16x1(draft.size()))
        draft.size().split = !before.split; // It comes in two kinds.
}

void mend_contrast(DraftConfig& draft) {
    if (std::optional<int>& contrast = draft.config.contrast) {
        bool& booster = draft.config.hardware.controller.booster;
        booster = !confirm("Is the module's supply 5 V, and not 3.3 V?", !booster);
        ask("Higher is darker. What contrast shall I try, in percent?", std::to_string(*contrast),
            [&](const std::string& answer) {
                contrast =
                    parse_integer("the contrast", answer.substr(0, answer.rfind('%')), 1, 100);
            });
        return;
    }
    if (!draft.complete().hardware.controller.dialect->has_contrast_knob)
        say("This module has no contrast to set. Check its supply: some need 5 V.");
    else
        say("Turn the contrast knob slowly through its whole range; on a backpack it is the small "
            "screw. A 3.3 V module may need a negative voltage there. Blocks in only the first row "
            "mean that it hears nothing: check RS, E, and that R/W is not left open.");
    ask("Press Enter when you have.", "", [](const std::string&) {});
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
        say("Trying the opposite level for the light. A backpack may also have a jumper for it.");
    else
        say("Nothing here switches the light, so check its own wires.");
}

/// What the user may see instead of the test pattern.
struct Symptom {
    std::string_view text;
    void (*mend)(DraftConfig&);
};

constexpr std::array symptoms{
    Symptom{"Nothing, faint letters, or blocks", mend_contrast},
    Symptom{"Rows or their ends are missing, or cells are left over", mend_size},
    Symptom{"Wrong characters", mend_garbage},
    Symptom{"The text is right, but the backlight is off", mend_light},
};

/// Null if the pattern is right.
const Symptom* ask_for_symptom(int rows) {
    std::vector<std::string> choices{"Just that"};
    for (const Symptom& symptom : symptoms)
        choices.emplace_back(symptom.text);
    const std::size_t seen =
        choose(fmt::format("The module should now show {} row{}, each starting with its number "
                           "and ending with <. What do you see?",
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
