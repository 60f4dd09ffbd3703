#include "config/hints.h"

#include "base/strings.h"
#include "protocol/socket_path.h"

#include <algorithm>
#include <filesystem>

namespace hd44780 {
namespace {

/// Those of other drivers, and of the module's own labels.
SettingsFile::Table usual_synonyms() {
    return {
        {"display", "lcd screen module panel hd44780 general"},
        {"backlight", "light bl pin_bl pin_backlight led"},
        {"data", "d0 d1 d2 d3 d4 d5 d6 d7 db0 db1 db2 db3 db4 db5 db6 db7 pin_d4 pin_d5 pin_d6 "
                 "pin_d7 pins_data pins"},
        {"e", "en enable pin_e pin_en"},
        {"e2", "en2 pin_en2"},
        {"rs", "pin_rs"},
        {"rw", "r_w pin_rw"},
        {"size", "cols columns rows lines width height"},
        {"rom", "charmap charset"},
        {"controller", "chip"},
        {"board", "chip expander"},
        {"bus", "device"},
        {"address", "port"},
        {"listen", "address port bind host"},
        {"devices", "device"},
        {"active", "pull bias active_low"},
        {"active_low", "invert inverted backlightinvert"},
    };
}

/// A key that several sections have is listed for the likeliest.
SettingsFile::Table usual_headings() {
    return {
        {"[display]", "size split rom font oscillator_khz check_seconds greeting goodbye "
                      "controller contrast booster language"},
        {"[gpio]", "rs e e2 rw data timing pacing"},
        {"[gpio] or [i2c]", "read"},
        {"[gpio] or [backlight]", "chip"},
        {"[i2c]", "board bus address speed_khz"},
        {"[backlight]", "gpio pwm led device channel frequency_hz active_low color colour timeout"},
        {"[keys]", "enter escape up down left right encoder encoder_changes debounce_ms plate"},
        {"[input]", "devices"},
        {"[lcdproc]", "listen encoding screen_seconds"},
    };
}

std::string pages_advice_for(const std::string& path) {
    std::string instance = std::filesystem::path(path).stem();
    if (path != config_path(instance))
        instance = main_instance;
    return fmt::format("belongs in the pages file, which lcdpages reads; move it to {}",
                       printable(pages_file_path(instance)));
}

} // namespace

Hints::Hints(const std::string& path, TransportKinds transports)
    : pages_advice_(pages_advice_for(path)), file_{.path = path,
                                                   .synonyms = usual_synonyms(),
                                                   .headings = usual_headings()} {
    for (const TransportKind& kind : transports) {
        if (!kind.synonyms.empty())
            file_.synonyms.emplace_back(kind.section, kind.synonyms);
    }
    file_.advice.emplace_back("backlight", "the backlight has a section of its own; write "
                                           "[backlight], and under it a key such as gpio = 16");
    // The last two are actions of a key, whose section is [keys] in both files.
    for (const char* name : {"page", "pages", "values", "alert", "alerts", "night", "menus",
                             "player", "mqtt", "menu", "run"})
        file_.advice.emplace_back(name, pages_advice_);
}

std::optional<std::string_view> heading_of(const Setting& setting) {
    for (const auto& [heading, keys] : setting.file().headings) {
        if (std::ranges::count(words_of(keys), lowercase(setting.name())) > 0)
            return heading;
    }
    return std::nullopt;
}

} // namespace hd44780
