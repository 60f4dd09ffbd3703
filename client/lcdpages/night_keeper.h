#pragma once

#include "common/loop_link.h"
#include "lcdpages/pages/night.h"

namespace hd44780::pages {

/// Carries what a NightLight decides to the daemon, on one connection.
class NightKeeper {
public:
    NightKeeper(NightLight& light, client::LoopLink& link);

    /// Logs it if the backlight cannot do what the night asks.
    void check_backlight();
    /// Follows the local clock.
    void update(Time now);
    /// For a key press. `done` is told whether the screen was dark, perhaps at once.
    void wake(const std::function<void(bool was_dark)>& done);
    /// Gives the day's light back. `done` is called when the daemon has taken that, or at once if
    /// there is nothing to give back.
    void end(const client::LoopLink::Done& done);

private:
    void ask_if_dimmed(std::function<void(bool is_dimmed)> answer);
    void send(const std::optional<NightLight::Change>& change);

    NightLight& light_;
    client::LoopLink& link_;
    bool is_sending_ = false;
};

} // namespace hd44780::pages
