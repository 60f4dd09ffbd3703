#include "lcdpages/control_link.h"

#include "lcdpages/menus/bindings.h"

#include <nlohmann/json.hpp>

namespace hd44780::pages {
namespace {

KeyEvent key_in(const nlohmann::json& event) {
    KeyEvent key{.key = event.at("key"), .is_simulated = event.value("simulated", false)};
    for (const KeyAction action : {KeyAction::repeat, KeyAction::release, KeyAction::long_press}) {
        if (event.at("action") == name_of(action))
            key.action = action;
    }
    for (const KnobTurn turn : {KnobTurn::clockwise, KnobTurn::anticlockwise}) {
        if (event.value("turn", "") == name_of(turn))
            key.turn = turn;
    }
    return key;
}

MenuEvent menu_event_in(const nlohmann::json& event) {
    MenuEvent told{.tag = event.at("tag"),
                   .index = event.value("index", std::size_t{1}) - 1,
                   .has_simulated_key = event.at("simulated")};
    const std::string end = event.value("end", "");
    if (end.empty())
        told.kind = MenuEvent::Kind::change;
    else if (end == "answer")
        told.kind = MenuEvent::Kind::answer;
    else if (end == "back")
        told.kind = MenuEvent::Kind::back;
    if (event.contains("value"))
        told.value = event.at("value");
    return told;
}

} // namespace

void ControlLink::ask_for_keys() {
    for (const std::string& request : key_requests(controls_.bindings(), layer_))
        link_.request(request);
    if (!controls_.bindings().empty()) {
        link_.ask("status", [this](const nlohmann::json& status) {
            controls_.check_keys(status.at("keys").get<Names>());
        });
    }
}

void ControlLink::take_event(const nlohmann::json& event) {
    if (event.contains("tag"))
        controls_.navigator().take(menu_event_in(event), steady_now());
    else
        controls_.take_key(key_in(event), event.at("taken") == "pages");
}

bool ControlLink::send(Time now) {
    bool has_sent = send_question(now);
    for (const Controls::Outgoing& outgoing : controls_.take_outgoing()) {
        link_.request(outgoing.request, {}, [this, title = outgoing.title](const Error& error) {
            if (!title.empty())
                controls_.fail(title, {.cause = error.what(), .brief = "refused"});
        });
        has_sent = true;
    }
    return has_sent;
}

bool ControlLink::send_question(Time now) {
    Navigator& navigator = controls_.navigator();
    if (!navigator.is_open()) {
        const bool was_open = std::exchange(sent_, std::nullopt).has_value();
        if (was_open)
            link_.request("withdraw");
        return was_open;
    }
    std::optional<Navigator::Shown> shown = navigator.shown(now);
    if (!shown || shown == sent_)
        return false;
    const auto refused = [this](const Error& error) {
        if (!controls_.navigator().is_open())
            return;
        controls_.navigator().close();
        controls_.fail("Menu", {.cause = error.what(), .brief = "refused"});
    };
    for (const std::string& request : shown->question.in_background(shown->tag))
        link_.request(request, {}, refused);
    sent_ = std::move(shown);
    return true;
}

} // namespace hd44780::pages
