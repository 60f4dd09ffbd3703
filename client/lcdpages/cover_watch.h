#pragma once

#include "common/loop_link.h"

namespace hd44780::pages {

/// Finds out whether other layers hide the pages whole. While they do, it has a connection of its
/// own on which it hears of each change to the screen.
class CoverWatch {
public:
    struct Callbacks {
        /// The pages may show again. It is called no more until the next check().
        std::function<void()> screen_changed;
        client::LoopLink::Failed failed;
    };

    CoverWatch(EventLoop& loop, client::Target target, client::LoopLink& link, std::string layer,
               Callbacks callbacks);

    /// Asks the daemon. is_covered() has the answer when `done` is called.
    void check(client::LoopLink::Done done = {});
    bool is_covered() const { return watch_.has_value(); }

private:
    void take_layers(const nlohmann::json& listing);

    EventLoop& loop_;
    client::Target target_;
    client::LoopLink& link_;
    std::string layer_;
    Callbacks callbacks_;
    std::optional<client::LoopLink> watch_;
};

} // namespace hd44780::pages
