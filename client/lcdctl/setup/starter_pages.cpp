#include "lcdctl/setup/starter_pages.h"

#include "base/strings.h"
#include "base/values.h"
#include "lcdctl/processes.h"
#include "lcdctl/setup/dialogue.h"

#include <unistd.h>

#include <array>

namespace hd44780::client {
namespace {

struct PagesKind {
    std::string_view name;
    std::string_view text;
};

constexpr auto pages_kinds = std::to_array<PagesKind>({
    {"status", "Status pages: host name, IP address, load and time"},
    {"music", "A music player: what plays on MPD, AirPlay or Bluetooth"},
    {"clock", "A clock"},
});

/// As lcdpages --keys takes them.
std::string key_list(const KeyWiring& keys) {
    std::vector<std::string> names = keys.plate;
    for (const ButtonWiring& button : keys.buttons)
        names.push_back(button.name);
    for (const KnobWiring& knob : keys.knobs)
        names.push_back(knob.name.empty() ? "clockwise" : knob.name + ".clockwise");
    std::string list;
    for (const std::string& name : names) {
        if (is_plain_name(name))
            list += (list.empty() ? "" : ",") + name;
    }
    return list;
}

} // namespace

std::string parse_pages_kind(std::string_view text) {
    return std::string(parse_row("--show", text, pages_kinds).name);
}

std::string ask_for_pages_kind(const std::string& path) {
    std::vector<PagesKind> kinds(pages_kinds.begin(), pages_kinds.end());
    if (::access(path.c_str(), F_OK) == 0)
        kinds.insert(kinds.begin(), {"", "Keep the pages that you have now"});
    std::vector<std::string> texts(kinds.size());
    std::ranges::transform(kinds, texts.begin(), &PagesKind::text);
    const auto chosen = offer_choice("What do you want the display to show?", texts);
    return chosen ? std::string(kinds.at(*chosen).name) : "";
}

std::string starter_pages(const std::string& kind, const HardwareConfig& hardware) {
    const Geometry& size = hardware.controller.geometry;
    std::vector<std::string> command{pages_program(), "--starter", kind, "--size",
                                     fmt::format("{}x{}", size.columns, size.rows)};
    if (const std::string keys = key_list(hardware.keys); !keys.empty())
        command.push_back("--keys=" + keys);
    const Outcome outcome = run_program(command);
    if (outcome.status != 0)
        throw Error(ErrorCode::failed, "lcdpages --starter failed: {}",
                    printable(trim(outcome.errors)));
    return outcome.output;
}

} // namespace hd44780::client
