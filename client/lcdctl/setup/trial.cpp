// lcdctl setup: trying a plan on the module, with a daemon of its own.

#include "base/strings.h"
#include "base/values.h"
#include "content/text/rom.h"
#include "lcdctl/processes.h"
#include "lcdctl/setup/dialogue.h"
#include "lcdctl/setup/steps.h"
#include "lcdctl/test_pattern.h"
#include "protocol/socket_path.h"

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <thread>

namespace hd44780::client {
namespace {

/// A plan as a file, in a folder that goes with it.
class Draft {
public:
    explicit Draft(const Plan& plan) {
        if (::mkdtemp(folder_.data()) == nullptr)
            throw os_error(ErrorCode::failed, "create " + printable(folder_));
        replace_file(path("lcd.toml"), plan.toml());
    }
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() {
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }

    std::string path(std::string_view name) const { return fmt::format("{}/{}", folder_, name); }

    /// The daemon's last words, without the name of a file that the user never sees.
    Error failure(const Outcome& outcome) const {
        std::string_view line = split(trim(outcome.errors), '\n').back();
        for (const std::string& lead : {std::string("error: "), path("lcd.toml:")}) {
            if (const std::size_t at = line.find(lead); at != line.npos)
                line.remove_prefix(at + lead.size());
        }
        line.remove_prefix(std::min(line.size(), line.find_first_not_of("0123456789: ")));
        return {ErrorCode::invalid, "{}", printable(line)};
    }

private:
    /// It must leave room in a socket's path.
    static std::string temporary_folder() {
        const char* named = std::getenv("TMPDIR");
        return named != nullptr && *named == '/' && std::strlen(named) < 64 ? named : "/tmp";
    }

    std::string folder_ = temporary_folder() + "/lcdctl-setup-XXXXXX";
};

/// Shows the test pattern for as long as it lives.
class Trial {
public:
    explicit Trial(const Plan& plan)
        : draft_(plan), daemon_({daemon_program(), "--config", draft_.path("lcd.toml"), "--socket",
                                 draft_.path("socket"), "--dbus", "none"}) {
        while (!connect_unix(draft_.path("socket"))) {
            if (daemon_.has_ended())
                throw draft_.failure(daemon_.wait());
            stop_if_interrupted();
            std::this_thread::sleep_for(10ms);
        }
        try {
            Link link({draft_.path("socket")});
            send_test_pattern(link, "1d");
        } catch (const Error& error) {
            if (error.code() != ErrorCode::module)
                throw draft_.failure(daemon_.wait());
            say(fmt::format("The module does not work: {}.", error.what()));
        }
    }

private:
    Draft draft_;
    Child daemon_;
};

void ask_for_size(Plan& plan) {
    ask("Its size, as columns x rows?", fmt::format("{}x{}", plan.size.columns, plan.size.rows),
        [&](const std::string& answer) {
            Plan sized = plan;
            sized.size = Geometry::parse(answer);
            if (!plan.gpio)
                check_plan(sized);
            plan = std::move(sized);
        });
}

void mend_size(Plan& plan) {
    const Geometry before = plan.size;
    say("Count the cells: common sizes are 16x2, 20x4, 20x2 and 16x1.");
    ask_for_size(plan);
    if (plan.size.rows == 1 && plan.size.columns == 16 && before.rows == 1 && before.columns == 16)
        plan.size.split = !before.split; // A 16x1 comes in two kinds.
}

void mend_contrast(Plan& plan) {
    if (plan.contrast) {
        plan.booster = !confirm("Is the module's supply 5 V, and not 3.3 V?", !plan.booster);
        return ask("Higher is darker. What contrast shall I try, in percent?",
                   std::to_string(*plan.contrast), [&](const std::string& answer) {
                       plan.contrast = parse_integer("the contrast",
                                                     answer.substr(0, answer.rfind('%')), 1, 100);
                   });
    }
    if (plan.oled || !plan.light_chip.empty())
        say("This module has no contrast to set. Check its supply: some need 5 V.");
    else
        say("Turn the contrast knob slowly through its whole range; on a backpack it is the small "
            "screw. A 3.3 V module may need a negative voltage there. Blocks in only the first row "
            "mean that it hears nothing: check RS, E, and that R/W is not left open.");
    ask("Press Enter when you have.", "", [](const std::string&) {});
}

void mend_garbage(Plan& plan) {
    if (plan.gpio && !std::exchange(plan.gpio->slow, true))
        return say("Trying slower signals.");
    say(plan.gpio ? "Check the order of D4 to D7. Ctrl-C leaves things as they were."
                  : "It may be another board: run setup again with --board. Ctrl-C leaves things "
                    "as they were.");
}

void mend_light(Plan& plan) {
    if (plan.gpio && !plan.gpio->backlight.empty())
        plan.gpio_light_active_low = !plan.gpio_light_active_low;
    else if (!plan.gpio && plan.i2c.board->expander != nullptr)
        plan.i2c.active_low = !plan.i2c.active_low.value_or(plan.i2c.board->active_low);
    else
        return say("Nothing here switches the light, so check its own wires.");
    say("Trying the opposite level for the light. A backpack may also have a jumper for it.");
}

void ask_for_rom(Plan& plan) {
    if (plan.oled) { // Its table is ours to choose.
        plan.rom =
            confirm("Will it mostly show Russian?", plan.rom == "cyrillic") ? "cyrillic" : "A00";
        return;
    }
    fmt::print(
        "\nRow 1 has three signs after 1>. The first two tell the module's characters:\n\n{}",
        draw_rom_choices([](std::size_t number, std::string_view name) {
            return fmt::format("{}) {}", number, name);
        }));
    const auto& names = Rom::names();
    ask("Which do you see?", std::to_string(std::ranges::find(names, plan.rom) - names.begin() + 1),
        [&](const std::string& answer) {
            plan.rom =
                names[parse_integer("the answer", answer, 1, static_cast<int>(names.size())) - 1];
        });
}

} // namespace

void check_plan(const Plan& plan) {
    const Draft draft(plan);
    const Outcome outcome =
        run_program({daemon_program(), "--config", draft.path("lcd.toml"), "--check-config"});
    if (outcome.status != 0)
        throw draft.failure(outcome);
}

void try_out(Plan& plan, const Told& told) {
    if (!told.size)
        ask_for_size(plan);
    if (!told.controller && (plan.gpio || plan.i2c.board->expander != nullptr))
        plan.oled = confirm("Is it an OLED, with letters that glow and no backlight?", false);
    for (;;) {
        ask_for_second_enable(plan);
        Plan quiet = plan;
        quiet.lcdproc_listen = quiet.goodbye = "";
        const Trial trial(quiet);
        constexpr std::array<void (*)(Plan&), 5> steps{ask_for_rom, mend_contrast, mend_size,
                                                       mend_garbage, mend_light};
        const std::size_t seen =
            choose(fmt::format("The module should now show {} row{}, each starting with its number "
                               "and ending with <. What do you see?",
                               plan.size.rows, plan.size.rows == 1 ? "" : "s"),
                   {"Just that", "Nothing, faint letters, or blocks",
                    "Rows or their ends are missing, or cells are left over", "Wrong characters",
                    "The text is right, but the backlight is off"});
        steps.at(seen)(plan);
        if (seen == 0)
            return;
    }
}

} // namespace hd44780::client
