#include "doctor/diagnosis.h"

#include "base/error.h"
#include "base/strings.h"
#include "doctor/warnings.h"
#include "module/opener.h"

#include <algorithm>
#include <set>

namespace hd44780 {
namespace {

class Findings {
public:
    void ok(const std::string& topic, const std::string& text) { add("ok", topic, text); }
    void note(const std::string& topic, const std::string& text) { add("note", topic, text); }
    void problem(const std::string& topic, const std::string& text) { add("problem", topic, text); }
    void describe(const Config& config) { settings_ = config.outline; }
    nlohmann::json result() const { return {{"findings", list_}, {"settings", settings_}}; }

private:
    void add(const char* verdict, const std::string& topic, const std::string& text) {
        list_.push_back({{"verdict", verdict}, {"topic", topic}, {"text", printable(text)}});
    }

    nlohmann::json list_ = nlohmann::json::array();
    std::string settings_;
};

void tell_of_configuration(Findings& findings, const Config& config) {
    const Geometry& geometry = config.hardware.controller.geometry;
    findings.describe(config);
    findings.ok("Configuration",
                fmt::format("{}: {}x{}, ROM {}", config.path.empty() ? "no file" : config.path,
                            geometry.columns, geometry.rows, config.rom->name()));
    for (const std::string& flaw : config.flaws())
        findings.problem("Configuration", flaw);
    for (const std::string& warning : warnings_about(config))
        findings.note("Warning", warning);
    if (config.hardware.simulated())
        findings.note("Simulator",
                      "no pin is touched, so a real module shows nothing. To drive one, " +
                          how_to_stop_simulating(config));
}

void tell_of_edits(Findings& findings, const Config& running) {
    if (running.path.empty() || !running.load_again)
        return;
    try {
        const Config edited = running.load_again();
        if (edited.fingerprint == running.fingerprint)
            return;
        findings.note("Edits", "the file has changed since it was read; apply it with sudo "
                               "systemctl reload hd44780d");
        for (const std::string& flaw : edited.flaws())
            findings.problem("Edits", flaw);
    } catch (const Error& error) {
        findings.problem("Edits",
                         fmt::format("the file now has a mistake, so the next start would fail: {}",
                                     error.what()));
    }
}

void tell_of_module(Findings& findings, const Examination& examination, const Config& config) {
    if (!examination.defect.empty()) {
        findings.problem("Module", examination.defect);
        return;
    }
    findings.ok("Module", "it answers, and no data line is stuck");
    if (examination.bad_ram_bytes > 0)
        findings.problem("RAM", fmt::format("{} of {} bytes do not hold what is written; check the "
                                            "supply, or try another module",
                                            examination.bad_ram_bytes, examination.ram_bytes));
    else
        findings.ok("RAM", fmt::format("all {} bytes hold what is written", examination.ram_bytes));
    const int assumed = config.hardware.controller.oscillator_khz;
    if (examination.quick_home)
        findings.note("Oscillator",
                      "its speed cannot be timed on this kind of controller. That is not a fault");
    else if (examination.oscillator_khz == 0)
        findings.note("Oscillator", "this bus is too slow to time it. That is not a fault");
    else if (examination.oscillator_khz * 103 >= assumed * 100)
        findings.ok("Oscillator", fmt::format("about {} kHz", examination.oscillator_khz));
    else
        findings.note(
            "Oscillator",
            fmt::format("about {0} kHz, but the daemon expects {1} kHz, so letters may go missing. "
                        "Under [display], set oscillator_khz to less than {0}",
                        examination.oscillator_khz, assumed));
}

ReadBack read_back_of(const Health& health, const std::optional<Examination>& examination) {
    if (health.repairs > 0)
        return ReadBack::differs;
    if (examination && (!examination->defect.empty() || examination->bad_ram_bytes > 0))
        return ReadBack::differs;
    return ReadBack::no_difference;
}

void tell_of_hardware(Findings& findings, const Config& config, const Health& health,
                      const std::optional<Examination>& examination) {
    const Advice advice =
        config.hardware.transport->advice(config.hardware, read_back_of(health, examination));
    const bool module_at_fault = examination && !examination->defect.empty();
    if (!health.fault.empty() && !module_at_fault)
        findings.problem("Hardware", health.fault);
    else
        findings.ok("Hardware", health.hardware + advice.when_working);
    for (const Advice::Note& note : advice.wiring)
        findings.note(note.topic, note.text);
    if (examination)
        tell_of_module(findings, *examination, config);
    else if (health.fault.empty() && !config.hardware.simulated())
        findings.note("Module",
                      "the daemon only writes to it, so there is no way to know whether it has "
                      "power or is wired correctly. If letters go missing, lower oscillator_khz "
                      "under [display]; if they are wrong, check the order of the data lines");
    const bool module_answers = examination && !module_at_fault;
    if (const auto hint = hint_at_header_positions(config.hardware); hint && !module_answers)
        findings.note("Pin numbers", *hint);
    if (health.repairs > 0)
        findings.note(
            "Repairs",
            fmt::format("the screen was wrong and was written again: {} so far. If that is "
                        "frequent, shorten the wires, above all that of E, and check the supply",
                        health.repairs));
    for (const Advice::Note& note : advice.signals)
        findings.note(note.topic, note.text);
}

std::string cause_of_darkness(LightReason reason) {
    switch (reason) {
    case LightReason::page:
        return "because the page or layer that shows asks for that; see lcdctl layers";
    case LightReason::night:
        return "for the night; press a key, or run lcdctl backlight on";
    case LightReason::timeout:
        return "since it has timed out; press a key, or run lcdctl backlight on";
    case LightReason::screen:
        return "since an LCDproc client asks for that";
    case LightReason::alarm:
        return "for a moment, since a notification flashes";
    default:
        return "since a program has asked for that; try lcdctl backlight on";
    }
}

void tell_of_screen(Findings& findings, const Image& image, const Lighting& light,
                    const std::vector<Remark>& remarks) {
    constexpr std::size_t most = 8;
    if (light.blanks) {
        findings.note("Screen", "the OLED is blank " + cause_of_darkness(light.reason));
        return;
    }
    std::set<std::string_view> told; // The fields of one row often have the same remark.
    for (const Remark& remark : remarks) {
        if (image.controls.display && told.size() < most && told.insert(remark.text).second)
            findings.note(remark.cause == "light" ? "Backlight" : "Text", remark.text);
    }
    if (!image.controls.display)
        findings.note("Screen", "it is switched off; try lcdctl display on");
    else if (!remarks.empty())
        findings.note(
            "Text",
            "lcdctl explain lists all such notes, and lcdctl reset clears the whole screen");
    else if (std::ranges::all_of(image.codes, [](std::uint8_t code) { return code == ' '; }))
        findings.note("Screen", "nothing is written on it; try lcdctl test-pattern");
    if (image.controls.backlight == 0)
        findings.note("Backlight", "it is switched off " + cause_of_darkness(light.reason));
}

void tell_of_keys(Findings& findings, const Config& config, const std::vector<KeyLevel>& keys,
                  const std::string& fault) {
    if (!fault.empty())
        findings.problem("Keys", fault);
    std::string levels;
    for (const KeyLevel& key : keys) {
        if (!levels.empty())
            levels += ", ";
        levels += fmt::format("{} is {}", key.name, key.down ? "closed" : "open");
        if (key.stuck)
            findings.problem(
                "Keys",
                fmt::format("{} is stuck: it seems to be pressed all the time. Wire a button "
                            "between its line and ground; for one to 3.3 V, write active = "
                            "\"high\". If it has four legs, use two that are diagonally opposite",
                            key.name));
    }
    if (!levels.empty())
        findings.ok("Keys", levels);
    if (const auto hint = hint_at_pull_ups(config.hardware))
        findings.note("Keys", *hint);
}

std::string advice_on_blank_screen(const Config& config) {
    if (config.contrast)
        return "If it is blank or all blocks, try lcdctl contrast 40 or 80. If its supply is 5 V, "
               "set booster = false under [display]";
    if (!config.hardware.controller.dialect->has_contrast_knob)
        return "This module has no contrast to set, so if it is blank or faint, measure its "
               "supply: some need 5 V";
    return "If it is blank or all blocks, turn the contrast knob (pin 3), and measure the supply "
           "on pins 1 and 2. Blocks in only the first row, or the first and third, mean that it "
           "has power but gets no commands: check RS and E, and that R/W is connected. A 3.3 V "
           "module, such as the Powertip PC2002AR, may need a negative voltage on pin 3, and stays "
           "blank without it: see the wiring guide";
}

void tell_of_contrast(Findings& findings, const Config& config) {
    if (!config.hardware.simulated())
        findings.note("Contrast and power",
                      "this test cannot see the screen. " + advice_on_blank_screen(config));
}

const char* topic_of(ErrorCode code) {
    switch (code) {
    case ErrorCode::config:
    case ErrorCode::not_found:
        return "Configuration";
    case ErrorCode::permission:
        return "Permission";
    default:
        return "Hardware";
    }
}

} // namespace

nlohmann::json diagnose(const Config& config, const Health& health,
                        const std::optional<Examination>& examination, const Image& image,
                        const Lighting& light, const std::vector<Remark>& remarks,
                        const std::vector<KeyLevel>& keys, const std::string& keys_fault) {
    Findings findings;
    tell_of_configuration(findings, config);
    tell_of_edits(findings, config);
    tell_of_hardware(findings, config, health, examination);
    tell_of_keys(findings, config, keys, keys_fault);
    tell_of_screen(findings, image, light, remarks);
    tell_of_contrast(findings, config);
    return findings.result();
}

nlohmann::json diagnose_alone(const std::function<Config()>& load, const KeyReader& read_keys) {
    Findings findings;
    try {
        const Config config = load();
        tell_of_configuration(findings, config);
        SystemClock clock;
        ModuleOpener opener(config.hardware, clock);
        Supervisor supervisor([&](int level) { return opener.open(level); },
                              config.hardware.controller, clock);
        supervisor.open(0);
        Image dark = Image::blank(config.hardware.controller.geometry);
        dark.controls.backlight = 0;
        const auto examination = supervisor.examine(dark);
        supervisor.await_backlight();
        tell_of_hardware(findings, config, supervisor.health(), examination);
        tell_of_keys(findings, config, read_keys(config.hardware), "");
        tell_of_contrast(findings, config);
    } catch (const Error& error) {
        findings.problem(topic_of(error.code()), error.what());
    }
    return findings.result();
}

} // namespace hd44780
