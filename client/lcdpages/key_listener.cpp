#include "lcdpages/key_listener.h"

#include <nlohmann/json.hpp>

namespace hd44780::pages {

KeyListener::KeyListener(EventLoop& loop, const client::Target& target, Callbacks callbacks)
    : callbacks_(std::move(callbacks)), link_(loop, target, callbacks_.failed),
      next_key_(loop, [this] { hand_on(); }) {
    link_.subscribe(
        "keys", [this](std::string_view event) { take_event(event); }, callbacks_.listening);
}

void KeyListener::finish_key() {
    keys_.pop_front();
    if (keys_.empty())
        link_.resume();
    else
        next_key_.schedule();
}

void KeyListener::take_event(std::string_view text) {
    const nlohmann::json event = nlohmann::json::parse(text);
    if (event.at("action") == "release")
        return;
    keys_.push_back(event.at("key"));
    if (keys_.size() == 1) {
        link_.pause();
        callbacks_.pressed(std::string(keys_.front()));
    }
}

void KeyListener::hand_on() {
    try {
        callbacks_.pressed(std::string(keys_.front()));
    } catch (const Error& error) {
        const client::LoopLink::Failed failed = callbacks_.failed; // It may destroy this object.
        failed(error);
    }
}

} // namespace hd44780::pages
