#pragma once

#include "common/loop_link.h"
#include "lcdpages/controls.h"

namespace hd44780::pages {

/// Carries keys and answers from one connection to the controls, and their menus and changes back.
class ControlLink {
public:
    /// `layer` is that of the pages.
    ControlLink(client::LoopLink& link, Controls& controls, std::string layer)
        : link_(link), controls_(controls), layer_(std::move(layer)) {}

    /// For the first file, and for each reload.
    void ask_for_keys();
    /// For a key's event, or a question's.
    void take_event(const nlohmann::json& event);
    /// Sends what has changed. Returns whether there was any.
    bool send(Time now);

private:
    bool send_question(Time now);

    client::LoopLink& link_;
    Controls& controls_;
    std::string layer_;
    std::optional<Navigator::Shown> sent_;
};

} // namespace hd44780::pages
