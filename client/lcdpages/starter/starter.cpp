#include "lcdpages/starter/starter.h"

#include "lcdpages/pages/built_in_pages.h"
#include "lcdpages/starter/starter_keys.h"
#include "lcdpages/values/built_in/sensors.h"

#include <fmt/core.h>

namespace hd44780::pages {
namespace {

constexpr std::string_view heading =
    "# Change this file as you like; see man lcdpages. Then run: sudo systemctl reload lcdpages\n";

constexpr std::string_view state_sign = R"(
[values]
sign = { from = "player.state", names = { playing = "{note}", paused = "{pause}" } }
)";

/// `last_row` is left out on a module with one row.
std::string song_page(const Geometry& geometry, std::string_view when, std::string_view last_row) {
    std::string rows = R"(    { label = "${sign}", text = "${player.title}", scroll = "loop" },
)";
    if (geometry.rows >= 4)
        rows += R"(    { text = "${player.artist}", scroll = "loop" },
    { left = "${player.source}", right = "${time}" },
)";
    if (geometry.rows >= 2)
        rows += fmt::format("    {},\n", last_row);
    return fmt::format("\n[[page]]\nwhen = [\"player.title\", {}]\nrows = [\n{}]\n", when, rows);
}

std::string volume_page(const Geometry& geometry) {
    constexpr std::string_view one_row =
        R"({ label = "{speaker}", bar = "player.volume", right = "${player.volume}" })";
    constexpr std::string_view two_rows =
        R"("Vol ${player.volume}", { bar = "player.volume", track = true })";
    return fmt::format("\n[[page]]\non_change = \"player.volume\"\nseconds = 2\nrows = [{}]\n",
                       geometry.rows == 1 ? one_row : two_rows);
}

std::string music_pages(const Geometry& geometry) {
    constexpr std::string_view error_alert = R"(
[[alert]]
value = "player.error"
is_not = ""
text = "${player.error}"
seconds = 3
)";
    constexpr std::string_view progress =
        R"({ bar = "player.elapsed", max = "player.duration", track = true, right = "${player.elapsed}" })";
    return std::string(state_sign) + song_page(geometry, R"("player.duration")", progress) +
           song_page(geometry, R"({ value = "player.duration", is = "" })",
                     R"({ text = "${player.station}", scroll = "loop" })") +
           clock_page(geometry, R"({ value = "player.title", is = "" })") + volume_page(geometry) +
           std::string(error_alert);
}

} // namespace

std::string starter_file(StarterKind kind, const Geometry& geometry, const Names& keys) {
    std::string file(heading);
    if (!keys.empty() && !can_use_menus(keys))
        file += "# A menu would need a key called enter, and a knob or a key called up or down.\n";
    if (kind == StarterKind::music)
        return file + music_pages(geometry) + music_keys(keys);
    if (kind == StarterKind::clock)
        return file + clock_page(geometry) + power_keys(keys);
    const bool has_temperature = std::ranges::any_of(sensors(), &Sensor::of_processor);
    return file + built_in_pages(geometry, has_temperature) + power_keys(keys);
}

} // namespace hd44780::pages
