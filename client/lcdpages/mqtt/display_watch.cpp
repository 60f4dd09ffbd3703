#include "lcdpages/mqtt/display_watch.h"

#include "common/status.h"

#include <nlohmann/json.hpp>

namespace hd44780::pages {
namespace {

/// The stars and the cursor would tell the text's length, and their times how it was entered.
client::Screen stand_in_for_masked(client::Screen screen) {
    const Geometry& geometry = screen.geometry;
    screen.image = Image::blank(geometry);
    screen.lines.assign(geometry.rows, std::string(geometry.columns, ' '));
    const std::string word = std::string("(hidden)").substr(0, geometry.columns);
    std::ranges::copy(word, screen.lines.front().begin());
    std::ranges::copy(word, screen.image.codes.begin());
    return screen;
}

} // namespace

DisplayWatch::DisplayWatch(client::LoopLink& link, Callbacks callbacks)
    : link_(link), callbacks_(std::move(callbacks)) {
    link_.set_event_handler([this](const nlohmann::json& event) { take_event(event); });
    link_.request("watch notices=on");
    link_.request("watch");
    link_.request("keys long=on");
    link_.ask("show", [this](const nlohmann::json& shown) { take_screen(shown); });
    ask_for_status();
}

void DisplayWatch::ask_for_status() {
    link_.ask("status", [this](const nlohmann::json& status) {
        state_.traits = {.geometry = {status.at("columns"), status.at("rows")},
                         .light = client::light_abilities_in(status),
                         .keys = status.at("keys")};
        state_.fault = status.at("state") == "ok" ? "" : status.at("reason");
        has_status_ = true;
        callbacks_.changed();
    });
}

void DisplayWatch::take_event(const nlohmann::json& event) {
    if (event.contains("key")) {
        take_key(event);
    } else if (event.contains("lines")) {
        take_screen(event);
    } else if (event.at("notice") == "reloaded" || event.at("notice") == "cleared") {
        has_status_ = false;
        callbacks_.cleared();
        ask_for_status();
    }
}

void DisplayWatch::take_screen(const nlohmann::json& shown) {
    client::Screen screen = client::Screen::from_reply(shown);
    if (has_screen_ && screen.is_faulty != state_.screen.is_faulty)
        ask_for_status();
    state_.level = shown.at("backlight_level");
    if (!has_screen_ || shown.at("backlight_reason") != "alarm")
        state_.colour = screen.image.controls.colour;
    screen.image.controls.backlight = state_.level; // Or a picture could keep a flash's dark phase.
    // A daemon of 1.1.0 does not tell, but has a cursor in masked text.
    const bool is_masked =
        shown.value("masked", screen.image.controls.cursor.style != CursorStyle::off);
    state_.screen = is_masked ? stand_in_for_masked(std::move(screen)) : std::move(screen);
    has_screen_ = true;
    callbacks_.changed();
}

void DisplayWatch::take_key(const nlohmann::json& event) const {
    const std::string taker = event.at("taken");
    if (event.at("action") == "release" || taker == "menu" || taker == "notification" ||
        taker == "light")
        return;
    callbacks_.key({.name = event.at("key"),
                    .is_long = event.at("action") == "long",
                    .turn = event.value("turn", ""),
                    .is_simulated = event.value("simulated", false)});
}

} // namespace hd44780::pages
